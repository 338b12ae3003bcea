{{ config(materialized='ephemeral') }}
-- The finding no_climate says why these regions lack a rate of decay.
select inventory, region, 'decay_rate' as wanted
from {{ ref('int_solid_waste__regions') }} as regions
semi join (select * from {{ ref('int_landfills__inputs') }} where k is null) as lacking using (inventory, region)
where climate is null
