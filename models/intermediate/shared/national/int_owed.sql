-- The cells of a form for a new year that are still blank, each with the categories and gases that it leaves open.
with series as (
    select inventory, region, year, input_file, input_row, series_key, {{ id_of('inventory, series_key, year') }} as id
    from {{ ref('int_given') }}
    where reference like '% (still owed)'
),

-- A blank cell is NE, so the terms that it is a factor of have no number.
unknown_terms as (
    select category, gas, {{ each_of('factor_ids') }} as id
    from {{ ref('int_terms') }}
    semi join series using (inventory, region, year)
    where emissions_t is null
)

select distinct
    series.inventory, series.region, series.year, series.input_file, series.input_row, series.series_key as figure,
    categories.crt_code as code, unknown_terms.gas, true as is_ours
from series
left join unknown_terms on series.id = unknown_terms.id
left join {{ ref('categories') }} as categories on unknown_terms.category = categories.category

union all

select
    inventory, region, year, input_file, input_row, concat_ws(' ', gas, 'from', code, nullif(name, '')),
    tree_code, gas, false
from {{ ref('int_reported') }}
semi join (select * from {{ input('reported_emissions') }} where {{ is_owed() }}) as blank
    using (input_file, input_row, year)

{% for name, table in series_tables('sites').items() %}
    union all
    select inventory, region, {{ table.sites[1] }}, input_file, input_row, 'a row of {{ name }}', null, null, true
    from {{ input(name) }}
    where {{ is_owed() }}
{% endfor %}
