-- The national inventory: our estimates, and the reported lines that they do not replace.
{% set ours = 'inventory, region, year, category, gas' %}
{% set line = 'inventory, region, year, code, gas, name, is_land_use' %}
with amounts as (
    select
        {{ ours }},
        fuel_group,
        -- Terms that cancel leave only the dust of rounding.
        case when sum(emissions_t) > 1e-11 * max(abs(emissions_t)) then sum(emissions_t) else 0 end as total_t,
        max(gwp) as gwp,
        min(tier) as tier
    from {{ ref('int_emission_terms') }}
    where notation_key is null
    group by {{ ours }}, fuel_group
),

groups_of_categories as (
    select 'crt' as group_scheme, crt_code as group_code, name as group_name from {{ ref('key_category_groups') }}
    union all
    select 'ipcc2006', ipcc2006_code, name from {{ ref('key_category_groups') }}
),

reported as (
    select *, {{ id_of("'reported', " ~ line) }} as line_id from {{ ref('int_reported_lines') }}
),

-- For a reported line, the nearest year in which an estimate of ours takes its place.
replacing as (
    select reported.line_id, estimates.category as our_category, estimates.year as our_year
    from reported
    inner join {{ ref('int_reported_codes') }} as codes on {{ same('reported', 'codes', 'scheme code') }} and codes.relation = 'within'
    inner join {{ ref('int_national_estimates') }} as estimates
        on {{ same('reported', 'estimates', 'inventory region gas') }} and codes.category = estimates.category
    where estimates.is_counted and (codes.source = '' or {{ is_among('codes.source', 'estimates.spanning_sources') }})
    qualify row_number() over (
        partition by reported.line_id order by abs(estimates.year - reported.year), estimates.year, codes.source, estimates.category
    ) = 1
)

select
    {{ line_id() }} as line_id,
    {{ ours }},
    'crt' as scheme,
    fuel_group,
    coalesce(fuel_group, label) as name,
    pool,
    coalesce(gwp, 1) as weight,
    total_t * coalesce(gwp, 1) as amount_t,
    true as is_ours,
    is_counted,
    is_complete,
    category as our_category,
    year as our_year,
    false as is_land_use,
    group_category,
    group_name,
    tier,
    cast(null as double) as activity_range,
    cast(null as double) as factor_fall,
    cast(null as double) as factor_rise,
    cast(null as boolean) as activity_correlated,
    cast(null as boolean) as factor_correlated,
    cast(null as string) as reference
from amounts
inner join (select * from {{ ref('int_national_estimates') }} where emissions_t is not null) as estimates using ({{ ours }})
inner join (select category, label, parent from {{ ref('categories') }}) as categories using (category)
left join (select category as group_category, name as group_name from {{ ref('key_category_groups') }}) as grouped on parent = group_category

union all

select
    line_id,
    inventory, region, year, replace(code, '.', ''), gas,
    case when pool <> 'CO2e' and scheme = 'crt' then 'nfr' else scheme end,
    null,
    name,
    pool,
    1,
    amount_t,
    false,
    true,
    true,
    our_category,
    our_year,
    is_land_use,
    replace(group_code, '.', ''),
    group_name,
    null,
    activity_range, factor_fall, factor_rise, activity_correlated, factor_correlated,
    {{ place() }} || case when is_remainder then ', less what is reported below it' else '' end
from reported
left join replacing using (line_id)
left join groups_of_categories on scheme = group_scheme and code || '.' like group_code || '.%'
anti join (select inventory, region, year, gas, whole_code from {{ ref('int_national_estimates') }} where whole_code is not null) as wholes
    on {{ same('reported', 'wholes', 'inventory region year gas') }} and reported.code || '.' like wholes.whole_code || '.%'
where our_year is distinct from year
