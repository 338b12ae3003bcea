-- Waste that may be given twice: all together and by its kinds, or as sludge that is treated in 5D1 and elsewhere.
{% set cell = 'inventory, region, year, category' %}
with flows as {{ inlined() }} (
    select inventory, region, year, route, site, waste, kind, part, category, amount_series
    from {{ ref('int_solid_waste__flows') }}
    where mass_t > 0
),

emissions as {{ inlined() }} (
    select {{ cell }}, gas, source, stage, part, emissions_t from {{ ref('int_emission_terms') }} where emissions_t > 0
),

-- Pairs of series on one route, of which the first may include the second
series_pairs as (
    select
        wholes.inventory, wholes.region, wholes.year,
        wholes.amount_series as whole_series, kinds.amount_series as kind_series,
        'its waste that is given all together' as other
    from (select * from flows where waste = 'unspecified') as wholes
    inner join flows as kinds on {{ same('wholes', 'kinds', 'inventory region year route') }}
    where kinds.waste <> 'unspecified'
    union
    select inventory, region, year, series_key, part_series, 'its mixed waste, which may include the components'
    from {{ ref('int_solid_waste__totals') }}
    where is_component and total_t >= parts_t * (1 - {{ threshold('stated_total') }})
),

-- The terms that each series is in. A landfill's go on after the year of deposit.
places as (
    select distinct
        inventory, region, year, amount_series, category, route = 'landfill' as lags,
        case when route = 'landfill' then site else kind end as source,
        concat_ws(' ', part, case when route = 'incineration' then site end) as part
    from flows
    semi join series_pairs using (inventory, region, year)
),

{% for side in ['whole', 'kind'] %}
    {{ side }}_terms as (
        select distinct emissions.*, pairs.other
        from series_pairs as pairs
        inner join places on {{ same('pairs', 'places') }} and pairs.{{ side }}_series = places.amount_series
        inner join emissions on {{ same('places', 'emissions', 'inventory region category source part') }}
        where emissions.year = places.year or places.lags and emissions.year > places.year
    ),
{% endfor %}

kinds as (
    select {{ cell }}, gas, other, sum(emissions_t) as emissions_t from kind_terms group by {{ cell }}, gas, other
),

wholes as (
    select inventory, region, year, category as other_category, gas, other, sum(emissions_t) as other_t
    from whole_terms
    group by {{ cell }}, gas, other
),

-- Sludge that 5D1 treats, by the category that has the same treatment
at_works as (
    select
        inventory, region, year, gas, category as other_category, treatments.same_category,
        'the sludge that is ' || treatments.verb || ' in 5D1' as other,
        sum(emissions_t) as other_t
    from emissions
    inner join (
        select 'anaerobic_digestion' as route, '5B2' as same_category, 'digested' as verb
        union all
        select 'composting', '5B1', 'composted'
        union all
        select 'incineration', '5C1', 'burnt'
    ) as treatments on emissions.part like treatments.route || '%' or emissions.source like treatments.route || '%'
    where category = '5D1' and stage = 'sludge'
    group by inventory, region, year, gas, category, treatments.same_category, treatments.verb
)

select {{ cell }}, gas, emissions_t, other_category, other, other_t
from kinds
inner join wholes using (inventory, region, year, gas, other)
-- A blank site is in another category than a named one.
where category = other_category or substr(category, 1, 2) = '5A' and substr(other_category, 1, 2) = '5A'

union all

select {{ cell }}, gas, sum(emissions_t), other_category, other, other_t
from emissions
inner join at_works using (inventory, region, year, gas)
where category = same_category and part like 'sludge%' and part not like '%from wastewater%'
group by {{ cell }}, gas, other_category, other, other_t
