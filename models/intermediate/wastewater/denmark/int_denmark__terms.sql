-- The terms of int_denmark__emissions.
with works as (
    select
        * {{ without() }} (mcf),
        line_tow_t as influent_loads,
        mcf as sludge_stabilisation,
        correction_slope as influent_nitrogen,
        {{ derived(
            'population', 'people_value', 'people', 'people_reference', 'region, year', low='people_low', high='people_high',
            origin='people_origin', is_activity=true, key='people_key'
        ) }} as population,
        {{ derived(
            'tow', 'tow_kg / 1000', 't BOD',
            "'the mean of population x bod_per_capita x (1 + industrial_influent) and a line fitted to influent_loads'", 'region, year',
            range=default_range('influent_loads'), is_activity=true, key='people_key'
        ) }} as tow,
        {{ derived(
            'mcf', 'mcf', 'fraction', "'the mean anaerobic share in sludge_stabilisation, with b0 x mcf rounded'",
            "'denmark', region", range=default_range('sludge_stabilisation'), maximum='1'
        ) }} as rounded_mcf,
        {{ derived(
            'industrial_protein', 'correction_factor', 'ratio', "'a line fitted to influent_nitrogen against industrial_influent'",
            "'denmark', region", range=default_range('influent_nitrogen')
        ) }} as industrial_protein,
        {{ derived(
            'unconnected_share', '1 - connected_share', 'fraction', "'one less connected_share; range: NERI Technical Note 208, Table 22'",
            "'denmark', region", range='(select max(high_ratio) - 1 from ' ~ ref('parameters') ~ " where parameter = 'connected_share')",
            maximum='1'
        ) }} as unconnected_share
    from {{ ref('int_denmark__loads') }}
),

not_emitted as (
    select
        *,
        {{ derived(
            'sludge', 'sludge_t', 't dry', "'from ' || sludge_reference", "'denmark', region, year",
            range=default_range('recovery_lines'), is_activity=true
        ) }} as routed_sludge
    from {{ ref('int_denmark__sludge') }}
),

effluents as (
    select
        *,
        {{ derived(
            'trade_share', 'trade_share', 'fraction', "'the share of this trade in ' || trade_reference", 'region, year, source',
            maximum='1', when='trade_share is not null'
        ) }} as trade
    from {{ ref('int_denmark__effluents') }}
),

unconnected as (
    select * {{ without() }} (source), 'scattered_houses' as source from works where unconnected = 'protein'
)

{{ term(
    'organics', 'NERI 3', 'CH4', 'treatment', ['b0'], derived=['tow', 'rounded_mcf'],
    requires=['bod_per_capita', 'influent_loads', 'industrial_influent', 'sludge_stabilisation'], floor="'net'", tier='2', component='gross'
) }}
from works

union all
{{ term(
    'not_emitted', 'NERI 6', 'CH4', 'treatment', ['methane_potential'], '-1e-3', ['routed_sludge'], by='route', floor="'net'", tier='2',
    component='not_emitted'
) }}
from not_emitted

union all
{{ term(
    'people', 'NERI 11', 'N2O', 'treatment', ['connected_share', 'ef_n2o_per_person'], '1e-6', ['population', 'industrial_protein'],
    requires=['influent_nitrogen', 'industrial_influent_of_n'], tier='2'
) }}
from works

union all
{{ term('effluent', 'NERI 12', 'N2O', 'discharge', ['effluent_nitrogen', 'ef_n2o_discharge'], '44 / 28', ['trade'], tier='2') }}
from effluents

union all
{{ term('effluent', 'NERI 12', 'N2O', 'discharge', requires=['effluent_nitrogen'], tier='2') }}
from (select *, cast(null as double) as effluent_nitrogen from works) as works
anti join (select * from effluents where source = 'works') as reported using (inventory, region, year)

union all
{{ term(
    'protein', 'NERI 12', 'N2O', 'discharge', ['protein', 'nitrogen_in_protein', 'non_consumed_protein', 'ef_n2o_discharge'],
    '365 * 1e-6 * 44 / 28', ['population', 'unconnected_share']
) }}
from unconnected
