{{ config(materialized='ephemeral') }}
-- An inventory of greenhouse gases has no air pollutants from its fuel to put in place of the reported ones.
select inventory, region, gas, tree_code
from {{ ref('int_reported_lines') }}
semi join (select * from {{ ref('int_inventories') }} where gases = 'greenhouse') as choices using (inventory)
anti join (select * from {{ ref('int_emissions') }} where category like '1A%') as estimates
    using (inventory, region, gas)
where pool <> 'CO2e' and {{ is_within('tree_code', "'1.A'") }}
