-- The terms of int_denmark__emissions.
{% set connected_share_range -%}
    (select max(high_ratio) - 1 from {{ ref('parameters') }} where parameter = 'connected_share')
{%- endset %}
with works as (
    select
        * {{ without() }} (mcf),
        -- A finding names the column that is missing, so these take the names of the inputs that they come from.
        line_tow_t as influent_loads,
        mcf as sludge_stabilisation,
        correction_slope as influent_nitrogen,
        {{ derived(
            'population', value_sql='people_value', unit='people', is_activity=true,
            reference_sql='people_reference', origin_sql='people_origin',
            variable_sql='region, year', low_sql='people_low', high_sql='people_high',
            notation_key_sql='people_key'
        ) }} as population,
        {{ derived(
            'tow', value_sql='tow_kg / 1000', unit='t BOD', is_activity=true,
            reference='the mean of population x bod_per_capita x (1 + industrial_influent)'
                ~ ' and a line fitted to influent_loads',
            variable_sql='region, year', range_sql=default_range('influent_loads'),
            notation_key_sql='people_key'
        ) }} as tow,
        {{ derived(
            'mcf', value_sql='mcf', unit='fraction', maximum=1,
            reference='the mean anaerobic share in sludge_stabilisation, with b0 x mcf rounded',
            variable_sql="'denmark', region", range_sql=default_range('sludge_stabilisation')
        ) }} as rounded_mcf,
        {{ derived(
            'industrial_protein', value_sql='correction_factor', unit='ratio',
            reference='a line fitted to influent_nitrogen against industrial_influent',
            variable_sql="'denmark', region", range_sql=default_range('influent_nitrogen')
        ) }} as industrial_protein,
        {{ derived(
            'unconnected_share', value_sql='1 - connected_share', unit='fraction', maximum=1,
            reference='one less connected_share; range: NERI Technical Note 208, Table 22',
            variable_sql="'denmark', region", range_sql=connected_share_range
        ) }} as unconnected_share
    from {{ ref('int_denmark__loads') }}
),

not_emitted as (
    select
        *,
        {{ derived(
            'sludge', value_sql='sludge_t', unit='t dry', is_activity=true,
            reference_sql="'from ' || sludge_reference",
            variable_sql="'denmark', region, year", range_sql=default_range('recovery_lines')
        ) }} as routed_sludge
    from {{ ref('int_denmark__sludge') }}
),

effluents as (
    select
        *,
        {{ derived(
            'trade_share', value_sql='trade_share', unit='fraction', maximum=1,
            reference_sql="'the share of this trade in ' || trade_reference",
            variable_sql='region, year, source',
            when_sql='trade_share is not null'
        ) }} as trade
    from {{ ref('int_denmark__effluents') }}
),

unconnected as (
    select * {{ without() }} (source), 'scattered_houses' as source from works where unconnected = 'protein'
)

-- CH4: max(0, TOW x B0 x MCF - what the sludge does not emit)
{{ term(
    'organics', gas='CH4', stage='treatment', equation='NERI 3',
    factors=['b0'], derived=['tow', 'rounded_mcf'],
    requires=['bod_per_capita', 'influent_loads', 'industrial_influent', 'sludge_stabilisation'],
    floor_group='net', tier=2, component='gross'
) }}
from works

union all
{{ term(
    'not_emitted', gas='CH4', stage='treatment', equation='NERI 6',
    factors=['methane_potential'], derived=['routed_sludge'], constant='-1e-3',
    by=['route'], floor_group='net', tier=2, component='not_emitted'
) }}
from not_emitted

-- N2O from the works: the people connected x EF, corrected for industry's nitrogen
union all
{{ term(
    'people', gas='N2O', stage='treatment', equation='NERI 11',
    factors=['connected_share', 'ef_n2o_per_person'], derived=['population', 'industrial_protein'], constant='1e-6',
    requires=['influent_nitrogen', 'industrial_influent_of_n'],
    tier=2
) }}
from works

-- N2O from discharge: the effluent's nitrogen x EF
union all
{{ term(
    'effluent', gas='N2O', stage='discharge', equation='NERI 12',
    factors=['effluent_nitrogen', 'ef_n2o_discharge'], derived=['trade'], constant='44 / 28',
    tier=2
) }}
from effluents

-- A year without a figure for the works' effluent is NE.
union all
{{ term('effluent', gas='N2O', stage='discharge', equation='NERI 12', requires=['effluent_nitrogen'], tier=2) }}
from (select *, cast(null as double) as effluent_nitrogen from works) as works
anti join (select * from effluents where source = 'works') as reported using (inventory, region, year)

-- N2O from houses without a sewer, estimated from the protein that their people eat
union all
{{ term(
    'protein', gas='N2O', stage='discharge', equation='NERI 12',
    factors=['protein', 'nitrogen_in_protein', 'non_consumed_protein', 'ef_n2o_discharge'],
    derived=['population', 'unconnected_share'], constant='365 * 1e-6 * 44 / 28'
) }}
from unconnected
