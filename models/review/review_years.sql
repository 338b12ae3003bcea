{{ config(materialized='ephemeral') }}
-- The years that a reviewer is given: no projections, and none of those between two imported submissions.
select distinct inventory, region, year
from {{ ref('fct_national_totals') }}
inner join (select inventory, first_projected_year from {{ ref('dim_inventory') }}) as choices using (inventory)
anti join {{ ref('int_unsubmitted_years') }} using (region, year)
where year < coalesce(first_projected_year, 9999)
