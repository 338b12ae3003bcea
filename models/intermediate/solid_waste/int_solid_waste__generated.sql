-- Municipal waste generated: a mass, or people times a rate. IPCC 2006 vol. 5, section 2.2.1.
with regions as (
    select * from {{ ref('int_solid_waste__regions') }}
),

own as (
    -- A rate holds in other years, and a mass does not.
    select *, min_by(variable_id, year) over (partition by series_id) as first_variable
    from ({{ series_of('waste_generation') }}) as given
    where unit <> 't' or filled_by <> 'held'
),

default_years as (
    select inventory, region, year, is_urban, t_per_person, rate_reference
    from (
        select *, {{ each_year('history_year', 'last_year') }} as year from regions where method = 'defaults'
    ) as years
    anti join ({{ series_of('waste_generation') }}) as given using (inventory, region, year)
),

-- A rate for the urban population multiplies that group, and any people who are not divided into groups.
counted as (
    select
        given.*,
        default_years.is_urban as has_urban_rate,
        population_group like 'urban%' as is_urban_group,
        bool_or(population_group like 'urban%') over (partition by inventory, region, year) as has_urban_group
    from ({{ series_of('population') }}) as given
    semi join regions using (inventory, region)
    left join default_years using (inventory, region, year)
),

people as (
    select
        inventory, region, year,
        case when not bool_or({{ is_gap('notation_key') }}) then coalesce(sum(value), 0) end as people,
        sum(low) as people_low,
        sum(high) as people_high,
        min(reference) as people_reference,
        coalesce(bool_or(has_urban_rate and not is_urban_group), false) as is_overstated
    from counted
    where not coalesce(has_urban_rate and has_urban_group, false) or is_urban_group or population_group = ''
    group by inventory, region, year
),

amounts as (
    select
        inventory, region, year, unit <> 't' as is_rate, series_key, origin, reference, notation_key,
        variable_id, first_variable,
        {% for column in ['value', 'low', 'high'] %}
            {{ column }} / case when unit = 't' then 1 else 1e6 end as {{ column }}{{ ',' if not loop.last }}
        {% endfor %}
    from own
    union all
    -- Table 3.5: where data are poor, a factor of two.
    select
        inventory, region, year, true, 'default|' || rate_reference, 'default', rate_reference, null,
        'default|' || rate_reference, 'default|' || rate_reference,
        t_per_person, t_per_person / 2, t_per_person * 2
    from default_years
    inner join people using (inventory, region, year)
)

select
    amounts.inventory, amounts.region, amounts.year,
    case when amounts.is_rate then people.people else 1 end as people,
    people.people_low, people.people_high, people.people_reference, people.is_overstated,
    amounts.value as amount, amounts.low as amount_low, amounts.high as amount_high,
    coalesce(amounts.reference, 'no default for this region') as amount_reference,
    coalesce(amounts.series_key, amounts.region) as amount_series,
    amounts.variable_id as amount_variable,
    amounts.first_variable as amount_first_variable,
    amounts.origin as amount_origin,
    amounts.notation_key
from amounts
left join people on {{ same('amounts', 'people') }} and amounts.is_rate
where not amounts.is_rate or people.year is not null
