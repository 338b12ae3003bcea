-- The terms of int_fossil_co2__emissions.
with described as (
    select
        *,
        {{ only_if('cod_per_bod', "tow_basis = 'BOD'") }},
        {{ derived(
            'tow', 'tow_kg', 'kg', "'the organics of this source in fct_wastewater_loads'", "'fossil', region, year, category",
            range=default_range('wastewater_loads'), is_activity=true
        ) }} as tow,
        {{ derived(
            'toc_per_cod', '1 / cod_per_toc', 'ratio', "'one over cod_per_toc'", 'region', low='1 / cod_per_toc_high', high='1 / cod_per_toc_low'
        ) }} as toc_per_cod
    from {{ ref('int_fossil_co2__inputs') }}
)

{{ term(
    'fossil_carbon', 'Appendix 6A.1', 'CO2', 'treatment', ['cod_per_bod_used', 'fossil_co2_fraction'], '1e-3 * 44 / 12', ['tow', 'toc_per_cod'],
    tier='2'
) }}
from described
