{{ config(materialized='ephemeral') }}
-- The air pollutants for which the user has a factor, by the route that it is for. They count whatever `gases` says.
select distinct
    inventory, region, parameter, gas,
    case parameter when 'ef_biological' then route else 'landfill' end as route
from {{ ref('int_own_factors') }}
semi join (select gas from {{ ref('gases') }} where kind = 'pollutant') as pollutants using (gas)
where parameter in ('ef_biological', 'ef_landfill', 'ef_landfill_gas')
