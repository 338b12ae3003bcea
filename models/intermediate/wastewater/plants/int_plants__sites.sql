-- Each plant's load in each year. A filled year has the pathway of the last year that was given.
{% set plants = ref('stg_treatment_plants') %}
{% set keys = 'inventory, region, plant, pathway, discharge' %}
{% set spread = default_range('treatment_plants') %}
-- Only the regions that have rows to replace go through the comparison, as there may be millions of rows.
with contested as (
    select region
    from {{ plants }}
    group by region
    having max(inventory) <> '' or bool_or(is_extract) <> bool_and(is_extract)
),

with_cod as (
    select distinct scopes.inventory, scopes.region, plants.year, 'plants' as method, '5D1' as category
    from (select distinct region, year from {{ plants }} where is_cod) as plants
    inner join {{ ref('int_scopes') }} as scopes on plants.region = scopes.region
),

given as {{ inlined() }} (
    select
        chosen.{{ keys | replace(', ', ', chosen.') }},
        chosen.year,
        case when chosen.is_cod then ratios.cod_per_bod else 1 end as per_bod,
        chosen.given_value * chosen.to_base / per_bod as bod_t,
        coalesce(chosen.given_low, chosen.given_value * (1 - {{ spread }})) * chosen.to_base / per_bod as low,
        coalesce(chosen.given_high, chosen.given_value * (1 + {{ spread }})) * chosen.to_base / per_bod as high,
        chosen.nitrogen_t,
        chosen.notation_key,
        chosen.input_file,
        chosen.input_row
    from (
        {{ per_inventory(
            '(select * from ' ~ plants ~ ' semi join contested using (region))',
            key='given.region, given.plant, given.year', extracts=true
        ) }}
        union all
        {{ per_inventory('(select * from ' ~ plants ~ ' anti join contested using (region))') }}
    ) as chosen
    left join ({{ with_factors('with_cod', ['cod_per_bod']) }}) as ratios on {{ same('chosen', 'ratios') }}
    semi join {{ ref('int_scopes') }} as scopes
        on {{ same('chosen', 'scopes', 'inventory region') }} and scopes.domestic_method = 'plants'
),

ruled as (
    {{ series_of('treatment_plants') }}
),

unruled as {{ inlined() }} (
    select * {{ without() }} (per_bod) from given anti join ruled using (inventory, region, plant)
),

with_gaps as (
    select *, year as first_year, year as last_year
    from unruled as given_years
    semi join (
        select inventory, region, plant from unruled group by all having max(year) - min(year) + 1 > count(*)
    ) as gapped using (inventory, region, plant)
)

select *, false as is_filled from unruled

union all

select
    {{ keys }}, target_year, filled_bod_t, filled_low, filled_high, filled_nitrogen_t,
    case when filled_bod_t is null then 'NE' end, input_file, input_row, true
from ({{ fill_years('with_gaps', 'inventory, region, plant', ['bod_t', 'low', 'high', 'nitrogen_t']) }}) as filled
where fill <> 'given'

union all

select
    given.{{ keys | replace(', ', ', given.') }},
    ruled.year, ruled.value / given.per_bod, ruled.low / given.per_bod, ruled.high / given.per_bod,
    given.nitrogen_t * ruled.value / given.per_bod / nullif(given.bod_t, 0),
    ruled.notation_key, given.input_file, given.input_row, ruled.origin = 'filled'
from ruled
inner join given on {{ same('ruled', 'given', 'inventory region plant') }} and ruled.from_year = given.year
