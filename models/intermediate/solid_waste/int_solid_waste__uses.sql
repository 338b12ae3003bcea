{{ config(materialized='ephemeral') }}
-- The factors that convert a mass for the reporting tables, whether or not a term of the ledger has them too.
select inventory, region, year, dry_matter_id as quantity_id, 'used' as outcome
from {{ ref('int_solid_waste__dry_matter') }}
where dry_matter_id is not null
