-- The implied factors of the reporting tables, with what they are made of, the IPCC's range and other Parties' factors.
{% set row = 'inventory, region, year, table_name, code, fuel' %}
with cells as (
    select
        inventory, region, year, table_name, code, coalesce(fuel, '') as fuel, quantity, gas, value, unit, is_ours,
        factor_source
    from {{ ref('fct_crt_cells') }}
    -- A row of the Party's own is no category.
    where value is not null and not contains(code, ':')
),

factors as (
    select {{ row }}, gas, cells.value, cells.unit, per, recovered
    from cells
    inner join (select table_name, quantity, gas, per, recovered from {{ ref('crt_columns') }}) as layout
        using (table_name, quantity, gas)
    where quantity = 'implied_factor'
),

beside as (
    select
        {{ row }}, factors.gas, factors.value, factors.unit, parts.value as part, parts.unit as part_unit,
        parts.is_ours, parts.factor_source,
        case
            when parts.quantity = factors.per then 'activity'
            when contains(' ' || factors.recovered || ' ', ' ' || parts.quantity || ' ') then 'recovered'
            when parts.gas = factors.gas then parts.quantity
        end as role
    from factors
    inner join cells as parts using ({{ row }})
),

made_of as (
    select
        {{ row }}, gas, value, unit,
        max(case when role = 'activity' then part end) as activity,
        max(case when role = 'activity' then part_unit end) as activity_unit,
        max(case when role = 'emissions' then part * 1000 end) as emissions_t,
        sum(case when role = 'recovered' then abs(part) * 1000 else 0 end) as recovered_t,
        sum(case when role = 'plants' then part else 0 end) > 0 as has_plants,
        bool_or(role = 'emissions' and is_ours) as is_ours,
        max(case when role = 'emissions' then factor_source end) as factor_source
    from beside
    group by {{ row }}, gas, value, unit
),

named as (
    select
        made_of.*,
        coalesce(labels.fuel_group, made_of.fuel) as fuel_group,
        made_of.gas = 'CO2' and (coalesce(labels.is_biomass, false) or made_of.code like '5.C._.a%') as is_biogenic,
        -- The IPCC's factors for waste are net of recovery, and its N2O per kg of N in effluent is without plants.
        not made_of.has_plants and (made_of.recovered_t = 0 or made_of.fuel <> '') as has_ipcc_basis
    from made_of
    left join {{ ref('review_fuel_rows') }} as labels on made_of.fuel = labels.label
)

select
    inventory, region, year,
    replace(code, '.', '') as category,
    code,
    nullif(fuel_group, '') as fuel_group,
    nullif(fuel, '') as fuel_label,
    gas, value, unit,
    case when has_ipcc_basis then ipcc_low end as ipcc_low,
    case when has_ipcc_basis then ipcc_high end as ipcc_high,
    cast(p10 as double) as parties_p10,
    cast(median as double) as parties_median,
    cast(p90 as double) as parties_p90,
    cast(parties as int) as parties,
    activity, activity_unit, emissions_t, recovered_t, is_biogenic,
    coalesce(is_ours, false) as is_ours,
    factor_source
from named
left join {{ ref('review_ipcc_ranges') }} using (code, fuel_group, gas, unit)
left join (
    select code, coalesce(fuel_group, '') as fuel_group, gas, unit, parties, p10, median, p90
    from {{ ref('parties_implied_factors') }}
) as others using (code, fuel_group, gas, unit)
