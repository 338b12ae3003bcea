-- Emissions that are carried as they were reported, and what they give way to. After a figure, each year that its
-- category has and its series lacks is a row without a value.
{% set series = 'inventory, region, category, gas, source, stage, fuel' %}
{% set cell = 'inventory, region, year, category, gas' %}
with given as (
    select
        inventory, region, year, category, gas, fuel, value, quantity_id, input_file, input_row,
        coalesce(nullif(item, ''), 'carried') as source,
        coalesce(nullif(given.stage, ''), case when fuel <> '' then 'combustion' else 'treatment' end) as stage
    from ({{ series_of('carried_emissions') }}) as given
),

estimates as (
    {% for model in registered('terms') if model not in registered('stand_ins') %}
        {{ 'union all' if not loop.first }}
        select {{ cell }}, source, stage, coalesce(fuel, '') as fuel, method, emissions_t
        from {{ ref(model) }}
        semi join given using (inventory, region, category, gas)
    {% endfor %}
),

-- Each year of an imported submission is whole as it is, so a figure that ends within them has ended. A reference to a
-- cell is of one year: where a later year repeats it, the user has copied the row.
imported as (
    select region, max(year) as last_imported_year
    from (
        select region, case when reference like '%(up to ____)' then max(year) else min(year) end as year
        from {{ ref('int_observations') }}
        where {{ is_imported() }}
        group by region, reference
    ) as cells
    group by region
),

-- Each figure, with the year of the next row of its series
figures as (
    select {{ series }}, year as given_year, next_year
    from (
        select *, lead(year, 1, 10000) over (partition by {{ series }} order by year) as next_year from given
    ) as ordered
    left join imported using (region)
    where value > 0 and year >= coalesce(last_imported_year, 0)
),

carried as (
    select {{ series }}, year, value, quantity_id, input_file, input_row from given
    union all
    select {{ series }}, year, null, null, null, null
    from figures
    inner join (select {{ cell }} from estimates union select {{ cell }} from given) as years
        using (inventory, region, category, gas)
    where year > given_year and year < next_year
),

same_sources as (
    select {{ series }}, year, sum(emissions_t) > 0 as is_estimated from estimates group by {{ series }}, year
),

-- The source `overall` is a part of the method `loads`. Any other method estimates all of the category.
other_methods as (
    select {{ cell }}, 'overall' as source, true as has_other_method
    from estimates
    where category in ('5D1', '5D2')
    group by {{ cell }}
    having not bool_or(method = 'loads')
),

balances as (
    select distinct inventory, region, year, categories.category, gas, true as is_in_balance
    from {{ ref('int_combustion__wholes') }} as wholes
    inner join {{ ref('categories') }} as categories on replace(wholes.code, '.', '') = categories.parent
    inner join (select distinct inventory, region, year, gas from estimates where fuel <> '') as estimated
        using (inventory, region, year)
)

select
    carried.*,
    case
        when is_estimated then 'our estimate of the same source'
        when has_other_method then 'the method that now estimates all of the category'
        when is_in_balance then 'the whole energy balance'
    end as gives_way_to
from carried
left join same_sources using ({{ series }}, year)
left join other_methods using ({{ cell }}, source)
left join balances using ({{ cell }})
