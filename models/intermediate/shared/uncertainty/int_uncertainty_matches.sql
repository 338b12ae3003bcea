-- Each row of `uncertainties` beside each figure that it reaches: ours by fuel, and each reported line.
-- The row of the finest category comes first, then the inventory's own, then the one that fills most keys.
{% set cell = 'inventory, region, year, category, gas' %}
with stated as (
    select
        given.*,
        coalesce(given.scheme, 'crt') as numbering,
        case when right(given.fuel, 6) = '_fuels' then fuels.ipcc_group else fuel_groups.code end as fuel_group
    from ({{ per_inventory(input('uncertainties')) }}) as given
    left join {{ ref('stg_fuels') }} as fuels on given.fuel = fuels.fuel
    left join {{ ref('codes') }} as fuel_groups
        on fuel_groups.vocabulary = 'ipcc_group' and given.fuel = fuel_groups.code
    where coalesce(given.activity_uncertainty, given.factor_uncertainty) is not null
),

ours as (
    select {{ cell }}, fuel, fuel_group, sum(emissions_t) as emissions_t
    from {{ ref('int_terms') }}
    where gas <> 'CO2_biogenic'
    group by {{ cell }}, fuel, fuel_group
),

-- A reported line has a fuel only if that is its name.
fuel_names as (
    select lower(label) as fuel_name, fuel, ipcc_group from {{ ref('fuels') }} where right(fuel, 6) <> '_fuels'
    union
    select lower(label), code, code from {{ ref('codes') }} where vocabulary = 'ipcc_group'
    union
    select code, code, code from {{ ref('codes') }} where vocabulary = 'ipcc_group'
),

figures as (
    select
        {{ line_id() }} as line_id, {{ cell }}, coalesce(fuel, '') as fuel, fuel_group, true as is_ours,
        crt_code as tree_code, 'ipcc2006' as scheme, ipcc2006_code as code, emissions_t
    from ours
    inner join {{ ref('categories') }} using (category)
    union all
    select
        line_id, inventory, region, year, replace(code, '.', ''), gas, coalesce(fuel_names.fuel, ''), ipcc_group, false,
        tree_code, scheme, code, amount_t
    from {{ ref('int_reported_owners') }}
    left join fuel_names on replace(lower(name), '_', ' ') = fuel_names.fuel_name
    where taken_from = 'reported' and activity_range + factor_rise + factor_fall = 0
),

baskets as (
    select fluorinated_gas as gas, basket as stated_gas from {{ ref('fluorinated_gases') }}
    union
    select fluorinated_gas, 'F-gases' from {{ ref('fluorinated_gases') }}
)

select
    figures.line_id, figures.inventory, figures.region, figures.year, figures.category, figures.gas, figures.fuel,
    figures.is_ours, figures.emissions_t,
    stated.activity_uncertainty / 100 as activity_range,
    stated.factor_uncertainty / 100 as factor_range,
    coalesce(stated.activity_correlated, false) as activity_correlated,
    coalesce(stated.factor_correlated, true) as factor_correlated,
    stated.category as stated_code,
    concat_ws(' ', stated.category, coalesce(stated.gas, figures.gas), coalesce(stated.fuel_group, stated.fuel))
        as range_of,
    stated.input_file,
    stated.input_row,
    dense_rank() over (
        partition by figures.line_id, figures.fuel
        order by
            length(stated.category) desc,
            stated.precedence desc,
            {{ coverage_keys('stated') }} + cast(stated.fuel is not null as int) desc
    ) as place,
    -- Among rows that fill the same keys, a gas goes before its basket, and a fuel before its group.
    case when stated.gas = figures.gas then 0 when stated.gas = 'F-gases' then 2 else 1 end
    + cast(stated.fuel_group is not null as int) as breadth,
    concat_ws(
        ' ',
        {% for key in ['region', 'gas', 'fuel'] %}
            cast(stated.{{ key }} is null as string){{ ',' if not loop.last }}
        {% endfor %}
    ) as blank_keys
from figures
inner join stated
    on
        figures.inventory = stated.inventory
        and coalesce(stated.region, figures.region) = figures.region
        and figures.year between coalesce(stated.first_year, 0) and coalesce(stated.last_year, 9999)
        and case
            when stated.numbering = 'crt' then {{ is_within('figures.tree_code', 'stated.category') }}
            else stated.numbering = figures.scheme and {{ is_within('figures.code', 'stated.category') }}
        end
        and (stated.fuel is null or stated.fuel = figures.fuel or stated.fuel_group = figures.fuel_group)
left join baskets on figures.gas = baskets.gas and stated.gas = baskets.stated_gas
where coalesce(stated.gas, figures.gas) = figures.gas or baskets.gas is not null
