-- The years of the method uk_companies, with what the water companies serve: Ricardo 2021, section 2.2.
with years as (
    select distinct series.inventory, series.region, series.year, 'uk_companies' as method, '5D1' as category
    from {{ ref('int_series') }} as series
    semi join {{ ref('int_scopes') }} as scopes
        on {{ same('series', 'scopes', 'inventory region') }} and scopes.domestic_method = 'uk_companies'
    where series.input_table in ('population', 'population_served')
)

select
    years.*,
    served.value as population_served,
    served.quantity_id as population_served_id,
    min(years.year) over by_region as first_year,
    max(years.year) over by_region as last_year
from years
left join ({{ series_of('population_served') }}) as served on {{ same('years', 'served') }}
window by_region as (partition by years.inventory, years.region)
