-- Emissions that are carried as they were reported, and what they give way to. One whose series ends before its
-- category does has a row without a value in the later years.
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

-- Each year of an imported submission is whole as it is, so a figure that ends within them has ended.
imported as (
    select region, max(year) as last_imported_year
    from {{ ref('int_observations') }}
    where {{ is_imported() }}
    group by region
),

ended as (
    select {{ series }}, max(year) as last_year
    from given
    left join imported using (region)
    group by {{ series }}
    having max(year) = max(case when value > 0 then year end) and max(year) >= coalesce(max(last_imported_year), 0)
),

carried as (
    select {{ series }}, year, value, quantity_id, input_file, input_row from given
    union all
    select {{ series }}, year, null, null, null, null
    from ended
    inner join (select {{ cell }} from estimates union select {{ cell }} from given) as years
        using (inventory, region, category, gas)
    where year > last_year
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
