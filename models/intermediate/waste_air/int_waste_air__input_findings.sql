{{ config(materialized='ephemeral') }}
with factors as (
    select * from {{ ref('int_observations') }} where parameter in ('ef_landfill', 'ef_landfill_gas', 'ef_cremation')
)

{{ finding(
    'error', 'factor_keys',
    '[parameter] is for air pollutants, and [gas] is none. Remove the row; emissions that you have worked out yourself
    go in reported_emissions.',
    'row', 'gas'
) }}
from factors
semi join (select gas from {{ ref('gases') }} where kind <> 'pollutant') as others using (gas)
