-- The national inventory: our estimates, and the reported lines that they do not replace.
{% set ours = 'inventory, region, year, category, gas' %}
with estimates as (
    select
        {{ ours }},
        fuel_group,
        sum(emissions_t) as emissions_t,
        max(gwp) as gwp,
        min(tier) as tier
    from {{ ref('fct_emission_terms') }}
    where notation_key is null
    group by {{ ours }}, fuel_group
),

-- What is reported at, below and above each of our categories.
relatives as (
    select
        categories.category,
        reported.inventory,
        reported.region,
        reported.year,
        reported.gas,
        max(reported.scheme) as scheme,
        bool_or(reported.is_partial and reported.code || '.' like categories.code || '.%') as is_partial,
        bool_or(reported.code = categories.code and (reported.amount_t is not null or reported.notation_key not in ('IE', 'C'))
            and coalesce(reported.notation_key, '') not like '%IE%') as is_reported,
        max(case when categories.code like reported.code || '.%' and reported.amount_t is not null then reported.code end) as parent_code
    from (select * from {{ ref('int_reported') }} where counts) as reported
    inner join (
        select category, 'crt' as scheme, crt_code as code from {{ ref('categories') }}
        union all
        select category, 'ipcc2006', ipcc2006_code from {{ ref('categories') }}
    ) as categories
        on
            reported.scheme = categories.scheme
            and substr(reported.code, 1, 1) = substr(categories.code, 1, 1)
            and (reported.code || '.' like categories.code || '.%' or categories.code like reported.code || '.%')
    group by categories.category, reported.inventory, reported.region, reported.year, reported.gas
),

judged as (
    select
        estimates.*,
        categories.label,
        grouping_rows.category as group_category,
        grouping_rows.name as group_name,
        case when relatives.scheme = 'ipcc2006' then categories.ipcc2006_code else categories.crt_code end as code,
        case when not coalesce(relatives.is_reported or relatives.is_partial, false) then relatives.parent_code end as kept_parent,
        not coalesce(relatives.is_partial, false) and kept_parent is null and estimates.gas <> 'CO2_biogenic' as is_counted
    from estimates
    inner join {{ ref('categories') }} as categories on estimates.category = categories.category
    left join {{ ref('key_category_groups') }} as grouping_rows on categories.parent = grouping_rows.category
    left join relatives on {{ same('estimates', 'relatives', ours | replace(',', '')) }}
)

select
    {{ line_id() }} as line_id,
    {{ ours }},
    fuel_group,
    coalesce(fuel_group, label) as name,
    case when gwp is null then gas else 'CO2e' end as pool,
    coalesce(gwp, 1) as weight,
    emissions_t * coalesce(gwp, 1) as amount_t,
    true as is_ours,
    is_counted,
    kept_parent,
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
from judged

union all

select
    {{ id_of("'reported', inventory, region, year, code, gas, name, is_land_use") }},
    inventory, region, year, replace(code, '.', ''), gas,
    null,
    name,
    pool,
    1,
    amount_t,
    false,
    true,
    null,
    is_land_use,
    replace(group_code, '.', ''),
    group_name,
    null,
    activity_range, factor_fall, factor_rise, activity_correlated, factor_correlated,
    {{ place() }} || case when is_remainder then ', less what is reported below it' else '' end
from {{ ref('int_reported_lines') }} as reported
left join (
    select 'crt' as group_scheme, crt_code as group_code, name as group_name from {{ ref('key_category_groups') }}
    union all
    select 'ipcc2006', ipcc2006_code, name from {{ ref('key_category_groups') }}
) as grouping_rows on scheme = group_scheme and code || '.' like group_code || '.%'
anti join judged
    on {{ same('reported', 'judged', 'inventory region year gas') }} and judged.is_counted and reported.code || '.' like judged.code || '.%'
