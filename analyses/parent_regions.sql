-- Regions rolled up into their parents, with a parent's own figures.
select
    emissions.inventory,
    coalesce(regions.parent, regions.region) as whole,
    emissions.year,
    emissions.category,
    emissions.gas,
    sum(emissions.emissions_t) as total_t,
    bool_and(emissions.is_complete) as is_complete
from {{ ref('fct_emissions') }} as emissions
inner join {{ ref('dim_region') }} as regions on emissions.region = regions.region
group by emissions.inventory, whole, emissions.year, emissions.category, emissions.gas
