{{ config(materialized='ephemeral') }}
-- Where we estimate transport or machinery, we give greenhouse gases only. These are the air pollutants that are
-- reported there. They stay, whatever takes the place of the greenhouse gases beside them. So do the rows that a
-- method lists as `kept`.
with deferring as (
    select distinct
        inventory, region,
        case when {{ is_within('crt_code', "'1.A.3'") }} then '1.A.3' else crt_code end as kept_code
    from {{ ref('int_emissions') }}
    inner join {{ ref('stg_categories') }} using (category)
    where defers
)

select distinct inventory, region, gas, tree_code, true as is_kept
from {{ ref('int_reported_lines') }}
inner join deferring using (inventory, region)
where pool <> 'CO2e' and {{ is_within('tree_code', 'kept_code') }}
union
select inventory, region, gas, tree_code, true from ({{ rows_of('kept') }}) as of_methods
