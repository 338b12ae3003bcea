-- What a form for a new year still owes, with the categories and gases that each figure leaves open. The code is
-- `total` where the ledger does not tell them.
with form_years as (
    select * from {{ ref('int_form_years') }}
),

given as (
    select given.*, tables.fill
    from {{ ref('int_given') }} as given
    inner join {{ ref('input_tables') }} as tables using (input_table)
    semi join form_years on given.region = form_years.region and form_years.year - given.year in (0, 1)
    where tables.is_activity and not given.is_absent
),

given_tables as (
    select distinct inventory, region, year, input_table, true as goes_on from given
),

-- A row that was deleted from the form is owed like a blank one. It would otherwise count as zero, or as last year's.
dropped as (
    select given.inventory, given.region, form_years.year, given.input_file, given.input_row, series_id, series_key
    from given
    inner join form_years on given.region = form_years.region and given.year + 1 = form_years.year
    left join given_tables as tables
        on {{ same('given', 'tables', 'inventory region input_table') }} and form_years.year = tables.year
    anti join (
        select series_id as later_id, year from {{ ref('int_series') }}
        where filled_by not in ('held', 'missing') and not is_absent
    ) as later on given.series_id = later.later_id and form_years.year = later.year
    where
        given.value > 0 and not given.is_extract and given.part is distinct from ''
        and (given.fill <> 'activity' or goes_on) and given.unit not like '%/%'
        {% for property in ['sites', 'gives', 'only_checks'] %}
            and not {{ table_has(property, 'given.') }}
        {% endfor %}
),

series as (
    select inventory, region, year, input_file, input_row, series_id, series_key
    from given
    where reference like '% (still owed)'
    union all
    select * from dropped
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
