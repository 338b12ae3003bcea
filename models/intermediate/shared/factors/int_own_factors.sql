-- Each of the user's factors, once for each region that it applies to. Where several apply, the highest rank wins.
{% set keys = factor_keys() %}
with uncorrelated as (
    select distinct input_file, input_row, parameter from {{ input('factors') }} where not is_correlated
),

series as (
    select
        given.inventory,
        given.region,
        given.series_id,
        given.parameter,
        given.{{ keys | join(', given.') }},
        max(given.year) > 0 as is_dated,
        count(uncorrelated.parameter) = 0 as is_correlated,
        concat_ws('|', max(given.series_key), '0@' || nullif(max_by(given.row_inventory, given.precedence), ''))
            as variable_id,
        {% for column in ['value', 'low', 'high'] %}
            min(given.{{ column }}) as least_{{ column }},
            max(given.{{ column }}) as most_{{ column }},
        {% endfor %}
        max(given.precedence) as precedence,
        min(given.input_file) as input_file,
        min(given.input_row) as input_row
    from {{ ref('int_given') }} as given
    left join uncorrelated
        on
            {{ same('given', 'uncorrelated', 'input_file parameter') }}
            and given.input_row is not distinct from uncorrelated.input_row
    where given.input_table = 'factors'
    group by all
)

select
    series.* {{ without() }} (region),
    scopes.region,
    concat_ws(
        ' ',
        {% for key in keys %}
            case when series.{{ key }} <> '' then '{{ key }}' end{{ ',' if not loop.last }}
        {% endfor %}
    ) as named_keys,
    -- Any of them outranks every default. Among them, a plant's own comes first; then the one that fills most keys;
    -- then the inventory's own before a shared one; then the region's own before its country's.
    10000 + 10000 * cast(series.plant <> '' as int) + 100 * {{ filled_keys(['region'] + keys, 'series.') }}
    + 10 * series.precedence + 2 * cast(series.region = scopes.region as int) as rank
from series
inner join {{ ref('int_scopes') }} as scopes
    on series.inventory = scopes.inventory and series.region in ('', scopes.region, scopes.country)
