{% set columns -%}
    inventory, region, year, category, source, tow_kg, sludge_kg, effluent_tow_kg, tn_kg, effluent_n_kg, weighted_mcf
{%- endset %}
with loads as (
    select {{ columns }}, case category when '5D1' then 'BOD' else 'COD' end as tow_basis
    from {{ ref('int_wastewater__sources') }}

    union all
    select {{ columns }}, coalesce(tow_basis, b0_basis)
    from {{ ref('int_loads__loads') }}

    union all
    select inventory, region, year, category, source, tow_kg, 0, null, null, null, mcf, 'BOD'
    from {{ ref('int_denmark__loads') }}
)

select * from loads where {{ is_result('loads') }}
