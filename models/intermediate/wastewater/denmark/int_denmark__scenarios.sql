-- Gross CH4 and direct N2O in each population scenario: NERI Technical Note 208, Tables 23 and 25.
with scenarios as (
    select *
    from {{ ref('int_denmark__loads') }}
    inner join {{ ref('int_denmark__scenario_inputs') }} using (inventory, region, year)
)

-- Eq. 3 and 5
select
    inventory, region, year, 'CH4' as gas, scenario,
    people * bod_per_capita * 365 / 1e6 * (1 + industrial_influent) * b0 * mcf as emissions_t
from scenarios

union all
select distinct
    inventory, region, year, 'CH4', 'regression', case when line_tow_t < 0 then 0 else line_tow_t end * b0 * mcf
from scenarios

-- Eq. 11
union all
select inventory, region, year, 'N2O', scenario, people * connected_share * ef_n2o_per_person * correction_factor / 1e6
from scenarios
