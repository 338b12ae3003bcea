-- The cells of a form for a new year that are still blank, each with the categories and gases that it leaves open.
-- The code is `total` where the ledger does not tell them.
with series as (
    select inventory, region, year, input_file, input_row, series_id, series_key
    from {{ ref('int_given') }}
    where reference like '% (still owed)'
),

-- The terms that have the series as a factor in any year
uses as (
    select distinct figures.series_id, categories.crt_code, terms.gas
    from (
        select category, gas, {{ each_of('factor_ids') }} as quantity_id
        from {{ ref('int_terms') }}
        semi join series using (inventory, region)
        where gas <> 'CO2_biogenic'
    ) as terms
    inner join (
        select series_id, quantity_id from {{ ref('int_series') }} semi join series using (series_id)
    ) as figures using (quantity_id)
    inner join {{ ref('categories') }} as categories using (category)
    -- A memo item has no place in the tree of the total.
    where category in (select category from {{ ref('int_emissions') }})
)

select
    inventory, region, year, input_file, input_row, series_key as figure,
    coalesce(crt_code, 'total') as code, gas
from series
left join uses using (series_id)

union all

select
    inventory, region, year, input_file, input_row, concat_ws(' ', gas, 'from', code, nullif(name, '')),
    case when counts then tree_code else 'total' end, case when counts then gas end
from {{ ref('int_reported') }}
semi join (select * from {{ input('reported_emissions') }} where {{ is_owed() }}) as blank
    using (input_file, input_row, year)

{% for name, table in series_tables('sites').items() %}
    union all
    select
        inventory, region, cast({{ table.sites[1] }} as int), input_file, input_row,
        'a row of {{ name }}', 'total', null
    from ({{ per_inventory(input(name)) }}) as sites
    where {{ is_owed() }}
{% endfor %}
