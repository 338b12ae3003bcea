{{ config(materialized='ephemeral') }}
-- Jumps in the greenhouse gases that emission_jump passes over: those that are reported, or came from an import.
with imported as (
    select distinct region, year, true as is_imported from {{ ref('int_observations') }} where {{ is_imported() }}
),

-- What does not occur in a year is nil in it.
lines as (
    select inventory, region, year, code, gas, amount_t, is_ours
    from {{ ref('fct_national_inventory') }}
    where pool = 'CO2e'
    union all
    select inventory, region, year, code, gas, 0, false
    from {{ ref('fct_coverage') }}
    where
        pool = 'CO2e' and taken_from = 'reported' and reported_co2e_t is null
        and reported_key in ('NO', 'NA', 'NA,NO')
),

figures as (
    select
        inventory, region, year, code, gas,
        sum(amount_t) as co2e_t,
        bool_or(not is_ours or is_imported is not null) as is_reported
    from lines
    left join imported using (region, year)
    semi join {{ ref('review_years') }} using (inventory, region, year)
    group by inventory, region, year, code, gas
),

steps as (
    select
        *,
        lag(year) over series as earlier_year,
        lag(co2e_t) over series as earlier_co2e_t,
        sum(abs(co2e_t)) over (partition by inventory, region, year) as all_co2e_t
    from figures
    window series as (partition by inventory, region, code, gas order by year)
),

jumps as (
    select * from steps
    where
        is_reported
        and {{ exceeds(
            'abs(co2e_t - earlier_co2e_t)', threshold('jump') ~ ' * abs(earlier_co2e_t) * (year - earlier_year)'
        ) }}
        and abs(co2e_t - earlier_co2e_t) >= {{ threshold('least_reported_jump') }} * all_co2e_t
)

select * from jumps
anti join (select * from {{ ref('review_warned') }} where question = 'jump') as warned
    on {{ same('jumps', 'warned', 'inventory region year gas') }} and jumps.code = warned.crt_code
