-- What is wrong with the inputs as they stand. A test on this model stops dbt before it estimates anything.
{% set observations = observations_to_check() %}
with splits as (
    select
        inventory,
        region,
        year,
        input_file,
        min(input_row) as input_row,
        {{ listed('cast(input_row as string)') }} as split_rows,
        max(split_total) as total,
        max(split_fraction) as fraction
    from {{ observations }}
    where is_split and abs(split_fraction - 1) > 0.001 + 1e-9
    group by inventory, region, year, input_file, family_key
    having count(notation_key) = 0
)

select
    severity,
    check_name,
    {% for column in ['inventory', 'region', 'category', 'gas', 'source', 'fuel', 'gases'] %}
        cast(null as string) as {{ column }},
    {% endfor %}
    input_file,
    cast(null as int) as year,
    input_row,
    input_column,
    message,
    cause,
    {{ stake_columns(unknown_stake()) }},
    0 as left_out
from {{ input('reader_findings') }}

{% for about in ['value', 'key', 'factor_row', 'extract', 'reported_row'] %}
    union all
    select * from {{ ref('int_' ~ about ~ '_findings') }}
{% endfor %}

union all
{{ rows_of('input_findings') }}

union all
{{ finding(
    'error', 'baseline',
    '"[baseline]" is itself a scenario. Name an inventory that has no baseline.',
    'row', 'baseline'
) }}
from {{ input('inventories') }}
where baseline in (select inventory from {{ ref('int_inventories') }} where baseline is not null)

union all
{{ finding(
    'error', 'split_sum',
    'the shares for [region] in [year] (rows [split_rows]) sum to [#total]. Make them sum to 1, or to 100.',
    'row inventory region year', 'share', cause='shares that do not sum to 1'
) }}
from splits
where abs(fraction - 1) > 0.02 + 1e-9

union all
{{ finding(
    'warning', 'split_rescaled',
    'the shares for [region] in [year] sum to [#total], and are rescaled.',
    'row inventory region year', 'share', cause='shares that do not sum to 1', stake=share_of_row('fraction - 1')
) }}
from splits
where abs(fraction - 1) <= 0.02 + 1e-9

union all
{{ finding(
    'error', 'share_key',
    '"[notation_key]" cannot be a share. Give a number, or NO for none.',
    'row', 'share'
) }}
from {{ observations }}
where is_split and notation_key <> '?'

union all
{{ finding(
    'error', 'two_units',
    'the unit says [qualifier] and the basis says [given_basis]. Keep one.',
    'row', 'basis'
) }}
from {{ observations }}
where qualifier <> given_basis

union all
{{ finding(
    'error', 'measure',
    'last_year, [last_year], must come after first_year, [first_year].',
    'row', 'last_year'
) }}
from {{ input('measures') }}
where last_year <= first_year

{% if var('input_tables', none) is not none %}
    {{ unknown_codes() }}
{% endif %}
