-- The terms of every method, with a notation key for each that has no number, and the terms that restore a floor.
-- estimated_t is a term as its method gives it, and emissions_t what measurements leave of it.
{% set keys = ledger_keys() %}
{% set shared = 'inventory, region, year, category, method, source, gas, stage, has_equation' %}
-- The terms as the methods wrote them. `kept` is the share of each that no measured emission replaces.
with written as {{ inlined() }} (
    select
        terms.*,
        terms.inventory || '|' || terms.source_key || '|' || terms.floor_key as floor_group,
        coalesce(replaced.kept, 1) as kept
    from (
        select *, {{ source_key() }} as source_key, {{ term_key() }} as term_key
        from (
            {{ written_terms() }}
            union all
            select *, false from {{ ref('int_measured_terms') }}
        ) as methods
    ) as terms
    left join (
        select inventory, term_key, greatest(round(1 - sum(share), 12), 0) as kept
        from {{ ref('int_replacements') }}
        where is_used and term_key is not null
        group by inventory, term_key
    ) as replaced on {{ same('terms', 'replaced', 'inventory term_key') }}
),

-- A term has no number if one of its factors has none. Its factors may say why: the activity is zero, which makes the
-- term zero after all, or the user gave a notation key.
unknown_terms as (
    select inventory, term_key, factor_ids, derived
    from written
    where emissions_t is null and notation_key is null
),

their_factors as (
    select ids.inventory, ids.term_key, quantities.value, quantities.is_activity, quantities.notation_key
    from (select inventory, term_key, {{ each_of('factor_ids') }} as quantity_id from unknown_terms) as ids
    inner join {{ ref('int_quantities') }} as quantities on ids.quantity_id = quantities.quantity_id
    union all
    select inventory, term_key, factor.value, factor.is_activity, factor.notation_key
    from (select inventory, term_key, {{ each_of('derived') }} as factor from unknown_terms) as factors
),

reasons as (
    select
        inventory,
        term_key,
        bool_or(is_activity and value = 0) as has_no_activity,
        coalesce(max(case when is_activity then notation_key end), max(notation_key)) as stated_key
    from their_factors
    where value = 0 or notation_key is not null
    group by all
),

-- Where a figure stands in for a source's estimate, the terms that have no number are included in it: IE, and not NE.
stand_ins as (
    select distinct inventory, {{ source_key() }} as source_key, fuel, 'IE' as included_key
    from ({{ rows_of('stand_ins') }}) as terms
    where emissions_t > 0
),

-- A floor group is a gross amount and what is deducted from it, such as methane generated and methane recovered. Its
-- shortfall is what the deductions exceed the gross amount by.
floor_groups as (
    select
        {{ shared }},
        floor_key,
        inventory || '|' || {{ source_key() }} || '|' || floor_key as floor_group,
        -- Each is blank, unless all the terms of the group have the same.
        {% for key in keys %}
            case when min(coalesce({{ key }}, '')) = max({{ key }}) then max({{ key }}) end as {{ key }},
        {% endfor %}
        min(tier) as tier,
        {% for name, amount in [('estimated_t', 'emissions_t'), ('shortfall_t', 'emissions_t * kept')] %}
            case when sum({{ amount }}) < -1e-12 * max(abs({{ amount }})) then -sum({{ amount }}) end as {{ name }},
        {% endfor %}
        count(case when constant > 0 then emissions_t end) > 0 as has_gross
    from written
    where floor_key is not null
    group by {{ shared }}, floor_key
    having min(constant) < 0
),

settled as (
    select
        written.*,
        case when reasons.has_no_activity then 0 else written.emissions_t end as amount_t,
        case when amount_t is null then coalesce(stand_ins.included_key, reasons.stated_key, 'NE') end as reason
    from written
    left join reasons on {{ same('written', 'reasons', 'inventory term_key') }}
    left join stand_ins
        on
            {{ same('written', 'stand_ins', 'inventory source_key') }}
            and coalesce(stand_ins.fuel, written.fuel, '') = coalesce(written.fuel, '')
    -- A deduction is left out where the gross amount is not estimated.
    anti join (select floor_group, true as is_deduction from floor_groups where not has_gross) as unfounded
        on written.floor_group = unfounded.floor_group and (written.constant < 0) = unfounded.is_deduction
),

{% set floor_factor = derived(
    'floor', value_sql='shortfall_t', unit='t', variable_sql='floor_group',
    reference='what the deductions exceed the gross amount by'
) %}
combined as (
    select
        {{ shared }}, {{ keys | join(', ') }}, floor_group, tier, part, component, term_name, term_key, equation,
        amount_t as estimated_t,
        amount_t * kept as emissions_t,
        kept,
        coalesce(notation_key, reason) as notation_key,
        case when notation_key is null and {{ is_gap('reason') }} then missing end as missing,
        constant, factor_ids, derived
    from settled
    -- A floor term adds the shortfall back, so that its group sums to zero.
    union all
    select
        {{ shared }}, {{ keys | join(', ') }}, floor_group, tier, null, null, 'floor',
        concat_ws('|', {{ source_key() }}, floor_key, 'floor'), 'floor',
        estimated_t, shortfall_t, cast(shortfall_t is not null as int), null, null, 1,
        {{ list_of([], 'bigint') }},
        {{ list_of([floor_factor], record_type(derived_fields())) }}
    from floor_groups
    where has_gross and coalesce(shortfall_t, estimated_t) is not null
)

select
    combined.*,
    substr(md5(combined.inventory || '|' || combined.term_key), 1, 16) as term_id,
    fuels.ipcc_group as fuel_group,
    -- Without a fuel, CH4 from energy and industry is fossil, as it is in reported figures.
    cast(case
        when coalesce(fuels.ipcc_group <> 'biomass', substr(combined.category, 1, 1) in ('1', '2'))
            then gwps.fossil_value
        else gwps.value
    end as double) as gwp
from combined
inner join {{ ref('int_inventories') }} as inventories on combined.inventory = inventories.inventory
left join {{ ref('stg_fuels') }} as fuels on combined.fuel = fuels.fuel
left join {{ ref('gwps') }} as gwps on inventories.gwp = gwps.gwp and combined.gas = gwps.gas
where combined.year >= coalesce(inventories.first_year, 0)
