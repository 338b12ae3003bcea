-- The terms of int_fossil_co2__emissions.
with described as (
    select
        *,
        {{ only_if('cod_per_bod', "tow_basis = 'BOD'") }},
        {{ derived(
            'tow', value_sql='tow_kg', unit='kg', is_activity=true,
            reference='the organics of this source in fct_wastewater_loads',
            variable_sql="'fossil', region, year, category", range_sql=default_range('wastewater_loads')
        ) }} as tow,
        {{ derived(
            'toc_per_cod', value_sql='1 / cod_per_toc', unit='ratio',
            reference='one over cod_per_toc',
            variable_sql='region', low_sql='1 / cod_per_toc_high', high_sql='1 / cod_per_toc_low'
        ) }} as toc_per_cod
    from {{ ref('int_fossil_co2__inputs') }}
)

{{ term(
    'fossil_carbon', gas='CO2', stage='treatment', equation='Appendix 6A.1',
    factors=['cod_per_bod_used', 'fossil_co2_fraction'], derived=['tow', 'toc_per_cod'], constant='1e-3 * 44 / 12',
    tier=2
) }}
from described
