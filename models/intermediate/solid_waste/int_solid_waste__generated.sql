-- Municipal waste generated: a mass, or people times a rate. IPCC 2006 vol. 5, section 2.2.1.
with regions as (
    select * from {{ ref('int_solid_waste__regions') }}
),

own as (
    -- A rate holds in other years, and a mass does not.
    select * from ({{ series_of('waste_generation') }}) as given where unit <> 't' or filled_by <> 'held'
),

counted as (
    select
        given.*,
        regions.is_urban and not contains(regions.table_names, 'waste_generation')
        and bool_or(population_group like 'urban%') over (partition by inventory, region) as is_urban_only
    from ({{ series_of('population') }}) as given
    inner join regions using (inventory, region)
),

people as (
    select
        inventory, region, year,
        case when not bool_or({{ is_gap('notation_key') }}) then coalesce(sum(value), 0) end as people,
        sum(low) as people_low,
        sum(high) as people_high,
        min(reference) as people_reference,
        bool_or(is_urban_only) as is_urban_only
    from counted
    where not coalesce(is_urban_only, false) or population_group like 'urban%'
    group by inventory, region, year
),

amounts as (
    select
        inventory, region, year, unit <> 't' as is_rate, series_key, origin, reference, notation_key,
        {% for column in ['value', 'low', 'high'] %}
            {{ column }} / case when unit = 't' then 1 else 1e6 end as {{ column }}{{ ',' if not loop.last }}
        {% endfor %}
    from own
    union all
    -- Table 3.5: where data are poor, a factor of two.
    select
        inventory, region, year, true, 'default|' || rate_reference, 'default', rate_reference, null,
        t_per_person, t_per_person / 2, t_per_person * 2
    from regions
    inner join people using (inventory, region)
    where method = 'defaults' and not contains(table_names, 'waste_generation')
)

select
    amounts.inventory, amounts.region, amounts.year,
    case when amounts.is_rate then people.people else 1 end as people,
    people.people_low, people.people_high, people.people_reference, people.is_urban_only,
    amounts.value as amount, amounts.low as amount_low, amounts.high as amount_high,
    coalesce(amounts.reference, 'no default for this region') as amount_reference,
    coalesce(amounts.series_key, amounts.region) as amount_series,
    amounts.origin as amount_origin,
    amounts.notation_key
from amounts
left join people on {{ same('amounts', 'people') }} and amounts.is_rate
where not amounts.is_rate or people.year is not null
