{{ config(materialized='table') }}
-- Figures from publishers' files. Where several files hold the same figure, the last by name counts.
with given as (
    select
        * {{ without() }} (extract),
        replace(extract, 'eurostat_survey', 'eurostat_energy') as extract,
        -- Eurostat's surveys and commodity tables have the codes of its balance, and serve only in years without one.
        figures.extract = 'eurostat_survey' and has_balance is not null as is_beside_balance
    from {{ input('extract_rows') }} as figures
    left join (
        select distinct region, year, true as has_balance
        from {{ input('extract_rows') }}
        where extract = 'eurostat_energy'
    ) as balances using (region, year)
)

select
    input_file, input_row, extract, given.region, year, first_code, second_code, gas, value, unit, notation_key,
    case
        when countries.country is null and extract not like 'nfr%' then 'outside_scope'
        when is_beside_balance or input_file <> max(input_file) over same_figure then 'replaced'
    end as early_fate,
    case
        when early_fate = 'outside_scope' then 'groups and aggregates, which are not countries'
        when is_beside_balance then 'the same years as the energy balance, which this table is not'
        when early_fate = 'replaced'
            then 'the same figures in ' || split_part(max(input_file) over same_figure, ' [', 1)
    end as early_reason
from given
left join {{ ref('countries') }} as countries on given.region = countries.country
window same_figure as (
    partition by
        extract, given.region, year, first_code, second_code, gas, case when extract = 'eurostat_energy' then unit end,
        is_beside_balance
)
