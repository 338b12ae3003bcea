with recovered as (
    select
        inventory, region, year, site as source,
        sum(case when item <> 'energy' then recovered_t end) as flared_t,
        sum(case when item = 'energy' then recovered_t end) as energy_t,
        max(case when item <> 'energy' then landfill_gas_key end) as flared_key,
        max(case when item = 'energy' then landfill_gas_key end) as energy_key
    from {{ ref('int_landfills__recovery') }}
    group by inventory, region, year, site
)

select
    inventory, region, year, category, source as site, mcf, generated_t, flared_t, energy_t,
    greatest(generated_t - coalesce(flared_t, 0) - coalesce(energy_t, 0), 0) - emissions_t as oxidised_t,
    emissions_t, flared_key, energy_key
from {{ ref('int_landfills__emissions') }}
left join recovered using (inventory, region, year, source)
left join (
    select inventory, region, year, site as source, sum(deposited_t * landfill_mcf) / nullif(sum(deposited_t), 0) as mcf
    from {{ ref('int_landfills__inputs') }}
    group by inventory, region, year, site
) as deposits using (inventory, region, year, source)
