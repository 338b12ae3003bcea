{{ config(materialized='table') }}
-- Figures from publishers' files. Where several files hold the same figure, the last by name counts.
select
    input_file, input_row, extract, given.region, year, first_code, second_code, gas, value, unit, notation_key,
    case
        when countries.country is null and extract not like 'nfr%' then 'outside_scope'
        when input_file <> max(input_file) over same_figure then 'replaced'
    end as early_fate,
    case early_fate
        when 'outside_scope' then 'groups and aggregates, which are not countries'
        when 'replaced' then 'the same figures in ' || split_part(max(input_file) over same_figure, ' [', 1)
    end as early_reason
from {{ input('extract_rows') }} as given
left join {{ ref('countries') }} as countries on given.region = countries.country
window same_figure as (
    partition by
        extract, given.region, year, first_code, second_code, gas, case when extract = 'eurostat_energy' then unit end
)
