-- Recovered CH4, shared among the kinds of waste whose factor is gross by what they generate.
with gross as (
    select
        inventory, region, year, category, method, route, source, gas,
        sum(mass_t * ef_biological_gross) as generated_kg
    from {{ ref('int_biological__inputs') }}
    where is_gross and mass_t * ef_biological_gross > 0
    group by inventory, region, year, category, method, route, source, gas
)

select
    gross.*, recovered.item, recovered.landfill_gas, recovered.landfill_gas_id,
    recovered.measure_scale * generated_kg / sum(generated_kg) over (partition by recovered.landfill_gas_id) as share
from gross
inner join {{ ref('int_solid_waste__recovered') }} as recovered
    on {{ same('gross', 'recovered', 'inventory region year route') }}
