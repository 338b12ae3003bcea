{{ config(materialized='ephemeral') }}
-- What is left out of publishers' files, and where their own totals disagree with their rows.
with left_out as (
    select
        split_part(input_file, ' [', 1) as input_file, fate, reason,
        count(*) as figures,
        bool_or(coalesce(value, 1) <> 0) as matters,
        substr({{ listed("case when fate = 'unmapped' and coalesce(value, 1) <> 0 then named end") }}, 1, 200) as codes
    from {{ ref('stg_extract_fates') }}
    where fate <> 'used'
    group by 1, 2, 3
),

totals as (
    select
        *,
        concat_ws(' ', replace(first_code, 'memo ', ''), coalesce(gas, second_code)) as total_name,
        count(*) over by_file as totals
    from (
        select * {{ without() }} (input_file), split_part(input_file, ' [', 1) as input_file
        from {{ ref('stg_extract_totals') }}
    ) as stated
    window by_file as (partition by input_file, region)
)

{{ finding(
    "case when matters and fate in ('unmapped', 'replaced') then 'warning' else 'note' end", 'extract',
    "Left out: [figures] figures for [reason][' (' || codes || ')'].",
    'input_file', cause='[reason]'
) }}
from left_out

union all
{{ finding(
    'warning', 'stated_total',
    'the total [total_name] of [region] in [year] is [#value] [unit], and its parts in the file add up to [#parts_sum].
    Totals that differ: [totals]. If parts are missing, download them too.',
    'row region', cause='a total that differs from its parts', stake=unknown_stake()
) }}
from totals
qualify row_number() over (partition by input_file, region order by abs(value - parts_sum) desc, year, total_name) = 1
