{{ config(materialized=plumebook.stored_on_spark()) }}
-- The cells that the inventory gives, before `reported_cells` and the implied factors. `our_value` is the part that we
-- calculate. Where the rest is reported, a fuel's row or an activity has only that, and no figure to show.
-- `divided_value` is the part that our inputs put in the rows below. `is_unknown` says that we cannot give our part.
{% set row = 'inventory, region, year, code' %}
{% set cell = row ~ ', fuel, quantity, gas' %}
with sums as (
    select * from {{ ref('crt_row_sums') }}
),

emissions as (
    select *, '' as fuel, 'emissions' as quantity from {{ ref('crt_row_emissions') }}
),

parts_of_emissions as (
    select code, quantity, gas
    from {{ ref('crt_rows') }}
    inner join {{ ref('crt_columns') }} using (table_name)
    where part_of = 'emissions'
),

-- The tables that are outside the national total
memo_cells as (
    {{ rows_of('crt_memo_cells') }}
),

-- The first of these that has the cell gives it.
candidates as (
    select {{ cell }}, 1 as choice, value, notation_key, is_complete from emissions
    union all
    -- A reported key stands for the parts of its emission too.
    select {{ row }}, '', parts.quantity, gas, 2, null, emissions.notation_key, true
    from emissions
    left join sums using ({{ cell }})
    inner join parts_of_emissions as parts using (code, gas)
    where emissions.notation_key <> coalesce(sums.notation_key, '')
    union all
    select {{ cell }}, 5, value, notation_key, true from ({{ rows_of('crt_beside_reported') }}) as statistics
),

every_part as (
    select
        *,
        cast(null as double) as our_value, cast(null as double) as divided_value, cast(null as string) as our_key,
        false as is_ours, false as is_unknown, false as has_own_entry, false as has_confidential,
        cast(null as string) as method, cast(null as string) as factor_source
    from candidates
    union all
    select {{ cell }}, 3, value, notation_key, is_complete, value, null, null, false, false, true, false, null, null
    from memo_cells
    union all
    select
        {{ cell }}, case when is_whole then 4 end, value, notation_key, is_complete,
        value, divided_value, notation_key, is_ours, is_unknown, has_own_entry, has_confidential, method, factor_source
    from sums
),

grouped as (
    select
        {{ cell }},
        min_by({{ record({'value': 'value', 'notation_key': 'notation_key'}) }}, choice) as chosen,
        max(our_value) as our_value,
        max(divided_value) as divided_value,
        max(our_key) as our_key,
        bool_or(is_ours) as is_ours,
        bool_or(is_unknown) as is_unknown,
        bool_or(has_own_entry) as has_own_entry,
        bool_or(has_confidential) as has_confidential,
        bool_and(is_complete) as is_complete,
        max(method) as method,
        max(factor_source) as factor_source
    from every_part
    group by {{ cell }}
)

select
    {{ cell }}, chosen.value, chosen.notation_key,  -- noqa: RF01, RF03
    our_value, divided_value, our_key, is_ours, is_unknown, has_own_entry, has_confidential, is_complete,
    method, factor_source
from grouped
