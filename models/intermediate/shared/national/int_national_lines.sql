-- Our estimates, whether or not they count, and the reported figures that count.
{% set ours = 'inventory, region, year, category, gas' %}
{% set ranges = ['activity_range', 'factor_fall', 'factor_rise', 'activity_correlated', 'factor_correlated'] %}
with amounts as (
    select
        {{ ours }},
        fuel_group,
        -- Terms that cancel leave only the dust of rounding.
        case when abs(sum(emissions_t)) > 1e-11 * max(abs(emissions_t)) then sum(emissions_t) else 0 end as total_t,
        max(gwp) as gwp,
        -- Deductions and zeros do not lower the tier.
        coalesce(min(case when emissions_t > 0 and term_name <> 'floor' then tier end), min(tier)) as tier
    from {{ ref('int_emission_terms') }}
    where notation_key is null
    group by {{ ours }}, fuel_group
),

estimates as (
    select * from {{ ref('int_estimate_owners') }} where emissions_t is not null
),

reported as (
    select * from {{ ref('int_reported_owners') }} where taken_from = 'reported' and amount_t is not null
),

-- For a reported line, the nearest year in which an estimate of ours takes its place
replacing as (
    select
        reported.line_id,
        estimates.own_block = codes.block or (estimates.is_spanning and not estimates.is_whole) as is_direct,
        case when is_direct then estimates.category end as our_category,
        case when is_direct then estimates.year end as our_year,
        case when not is_direct then estimates.block_code end as whole_code
    from reported
    inner join {{ ref('int_reported_codes') }} as codes
        on {{ same('reported', 'codes', 'scheme code') }} and (reported.pool <> 'CO2e') = codes.is_pollutant
    inner join estimates
        on {{ same('reported', 'estimates', 'inventory region gas') }}
            and codes.block in (estimates.own_block, estimates.block)
    where codes.relation in ('same', 'within') and estimates.is_counted and estimates.year <> reported.year
    qualify row_number() over (
        partition by reported.line_id
        order by
            is_direct desc, abs(estimates.year - reported.year), estimates.year,
            estimates.own_block = codes.block desc, estimates.category
    ) = 1
)

select
    {{ line_id() }} as line_id,
    {{ ours }},
    tree_code,
    'crt' as scheme,
    fuel_group,
    coalesce(fuel_group, label) as name,
    pool,
    coalesce(gwp, 1) as weight,
    total_t as emissions_t,
    total_t * coalesce(gwp, 1) as amount_t,
    true as is_ours,
    is_counted,
    is_complete,
    false as is_remainder,
    category as our_category,
    year as our_year,
    cast(null as string) as whole_code,
    false as is_land_use,
    tier,
    cast(null as double) as activity_range,
    cast(null as double) as factor_fall,
    cast(null as double) as factor_rise,
    cast(null as boolean) as activity_correlated,
    cast(null as boolean) as factor_correlated,
    cast(null as string) as reference,
    cast(null as string) as range_of,
    true as has_range
from amounts
inner join estimates using ({{ ours }})
inner join (select category, label from {{ ref('categories') }}) as categories using (category)

union all

select
    line_id,
    inventory, region, year, replace(code, '.', ''), gas,
    tree_code,
    case when pool <> 'CO2e' and scheme = 'crt' then 'nfr' else scheme end,
    null,
    name,
    pool,
    1,
    amount_t / weight,
    amount_t,
    false,
    true,
    true,
    is_remainder,
    our_category,
    our_year,
    whole_code,
    is_land_use,
    null,
    {% for column in ranges %}
        coalesce(stated_{{ column }}, {{ column }}),
    {% endfor %}
    {{ place() }} || case when is_remainder and not is_rest then ', less what is reported below it' else '' end,
    range_of,
    range_of is not null or activity_range + factor_rise + factor_fall > 0
from reported
left join replacing using (line_id)
left join (
    select
        {% for column in ranges %}
            {{ column }} as stated_{{ column }},
        {% endfor %}
        line_id, range_of
    from {{ ref('int_stated_ranges') }}
) as stated using (line_id)
