-- CH4 and N2O from composting and digestion. IPCC 2006 vol. 5, ch. 4.
with treated as (
    select
        inventory, region, year, category, source, gas, is_gross,
        -- Eq. 4.1 and 4.2. A tonne times a g/kg is a kg.
        sum(mass_t * case when is_gross then ef_biological_gross else ef_biological end) / 1000 as gross_t
    from {{ ref('int_biological__inputs') }}
    group by inventory, region, year, category, source, gas, is_gross
),

recovered as (
    select inventory, region, year, category, source, gas, true as is_gross, sum(landfill_gas * share) as recovered_t
    from {{ ref('int_biological__recovery') }}
    group by inventory, region, year, category, source, gas
)

select
    inventory, region, year, category, source, gas,
    'treatment' as stage,
    case when recovered_t > gross_t then 0 else gross_t - coalesce(recovered_t, 0) end as emissions_t
from treated
left join recovered using (inventory, region, year, category, source, gas, is_gross)
