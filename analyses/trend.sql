-- Each category's CO2e, and its change since the first year.
select
    inventory,
    region,
    category,
    year,
    sum(co2e_t) as total_co2e_t,
    100 * (
        sum(co2e_t)
        / nullif(first_value(sum(co2e_t)) over (partition by inventory, region, category order by year), 0) - 1
    ) as change_pct,
    bool_and(is_complete) as is_complete
from {{ ref('fct_emissions') }}
where gas in ('CO2', 'CH4', 'N2O')
group by inventory, region, category, year
