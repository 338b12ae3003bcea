-- Every row of every input table of series, in base units. A split (shares of one total) is scaled to sum to one.
with staged as (
    {{ rows_of('staging') }}
    {% for table in ['factors', 'indices', 'measured_emissions'] %}
        union all
        select * from {{ ref('stg_' ~ table) }}
    {% endfor %}
),

keyed as (
    select
        *,
        coalesce(given_basis, case when default_basis is not null then coalesce(qualifier, default_basis) end, '')
            as basis,
        row_key || case when {{ table_has('by_basis') }} then '|' || basis else '' end as series_key,
        -- int_given fills in a zero for each class of a family that has no row in a year. As a rule each series is a
        -- class. In a table with `parts`, the total is one class and all its parts together are the other.
        coalesce(cast(part = '' as string), series_key) as family_class
    from ({{ in_base_units('staged') }}) as converted
    inner join (select input_table, is_split from {{ ref('input_tables') }}) as input_tables using (input_table)
),

totals as (
    select inventory, family_key, year, sum(value) as split_total from keyed where is_split group by all
)

select
    keyed.* {{ without() }} (value, low, high, notation_key),
    {% for column in ['value', 'low', 'high'] %}
        keyed.{{ column }} / coalesce(nullif(totals.split_total, 0), 1) as {{ column }},
    {% endfor %}
    case when not (keyed.is_split and keyed.value is not null) then keyed.notation_key end as notation_key,
    totals.split_total,
    -- The sum of the shares as they were given, as a fraction. A sum above 10 is read as per cent.
    totals.split_total / case when totals.split_total > 10 then 100 else 1 end as split_fraction
from keyed
left join totals on {{ same('keyed', 'totals', 'inventory family_key year') }}
