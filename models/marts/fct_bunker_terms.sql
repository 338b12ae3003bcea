select
    term_id, inventory, region, year, category, gas, source, stage, fuel, method, tier, term_name, equation,
    fuel_tj,
    emissions_t,
    emissions_t * gwp as co2e_t,
    notation_key,
    missing
from {{ ref('int_terms') }}
left join (
    select inventory, region, year, sector as source, fuel, fuel_tj
    from {{ ref('int_combustion__fuel') }}
    where is_national and {{ is_memo_item() }}
) as burnt using (inventory, region, year, source, fuel)
where {{ is_memo_item() }} and kept > 0
