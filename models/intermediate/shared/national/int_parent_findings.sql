-- Reported parents that differ from the rows below them.
{% set node = 'inventory, region, year, gas, numbering, code' %}
with parents as (
    select
        {{ node }},
        replace(code, '.', '') as category,
        min(input_file) as input_file,
        min(input_row) as input_row,
        max(case when amount_t is null and name = '' then notation_key end) as notation_key,
        coalesce(max(weight), 1) as weight
    from {{ ref('int_reported') }}
    where counts
    group by {{ node }}
),

checked as (
    select
        parents.*,
        stated_t / weight as parent_mass_t,
        parts_t / weight as parts_mass_t,
        remainder_t / weight as remainder_mass_t
    from {{ ref('int_reported_nodes') }}
    inner join parents using ({{ node }})
    where abs(stated_t - parts_t) > 1e-6 * abs(stated_t)
),

-- A key on a parent says that it has no figure, while its children have some.
contradicted as (
    select parents.*, sum(lines.amount_t / parents.weight) as parts_mass_t
    from parents
    anti join {{ ref('int_reported_nodes') }} as figures using ({{ node }})
    inner join ({{ ancestors(ref('int_reported_lines')) }}) as tree on parents.code = tree.ancestor
    inner join {{ ref('int_reported_lines') }} as lines
        on {{ same('parents', 'lines', 'inventory region year gas numbering') }} and tree.code = lines.code
    where parents.notation_key <> 'C' and lines.amount_t <> 0
    group by all
)

{{ finding(
    'warning', 'parent_differs',
    '[code] has [#parent_mass_t] t of [gas] in [region] in [year], and the rows below it add up to [#parts_mass_t] t.
    Those count. Correct this row, or remove it.',
    'row inventory region year category gas', cause='less than its parts',
    stake=tonnes_at_stake('parts_mass_t - parent_mass_t')
) }}
from checked
where remainder_mass_t = 0

union all
{{ finding(
    'warning', 'parent_differs',
    '[code] is [notation_key] for [gas] in [region] in [year], and the rows below it add up to [#parts_mass_t] t. Those
    count. If they replace it, remove this row; if the key is right, give it to them too.',
    'row inventory region year category gas', cause='a key above figures', stake=tonnes_at_stake('parts_mass_t')
) }}
from contradicted

union all
{{ finding(
    'warning', 'parent_remainder',
    '[code] has [#parent_mass_t] t of [gas] in [region] in [year], and the rows below it add up to [#parts_mass_t] t.
    The other [#remainder_mass_t] t count as a line of [code]. If you changed a row below it, change this one too, or
    remove it.',
    'row inventory region year category gas', cause='more than its parts', stake=tonnes_at_stake('remainder_mass_t')
) }}
from checked
semi join (select * from {{ ref('int_reported_owners') }} where taken_from = 'reported') as counted using ({{ node }})
where remainder_mass_t <> 0
