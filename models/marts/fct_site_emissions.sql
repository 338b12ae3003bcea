-- The ledger's results for sites, shared back among them by load: CH4 by organics, and N2O by nitrogen.
{% set cell = 'inventory, region, year, category, source, pathway' %}
with flows as (
    select
        {{ cell }},
        discharge,
        sum(sum(tow_kg)) over by_pathway as pathway_tow_kg,
        sum(sum(tn_kg)) over by_pathway as pathway_tn_kg,
        sum(tow_kg) as flow_tow_kg,
        sum(tn_kg) as flow_tn_kg
    from {{ ref('int_wastewater__loads') }}
    where method in ('plants', 'sites')
    group by {{ cell }}, discharge
    window by_pathway as (partition by {{ cell }})
),

terms as (
    select * from {{ ref('fct_emission_terms') }} where method in ('plants', 'sites') and stage <> 'sludge'
),

-- Recovery and the floor belong to a whole pathway, and the other terms to one of its discharges.
results as (
    select
        flows.*,
        {% for gas, load in [('CH4', 'tow_kg'), ('N2O', 'tn_kg')] %}
            sum(case when terms.gas = '{{ gas }}' then coalesce(
                terms.emissions_t / nullif(case when terms.discharge is null then pathway_{{ load }} else flow_{{ load }} end, 0), 0
            ) end) as {{ gas | lower }}_t_per_kg{{ ',' if loop.first }}
        {% endfor %}
    from flows
    inner join terms on {{ same('flows', 'terms', cell | replace(',', '')) }} and coalesce(terms.discharge, flows.discharge) = flows.discharge
    group by all
),

sites as (
    select
        inventory, region, year, '5D1' as category, pathway as source, pathway, discharge, plant as site,
        cast(null as string) as name,
        1000 * bod_t as tow_kg,
        coalesce(1000 * nitrogen_t, bod_t * n_kg_per_t_bod) as tn_kg,
        is_filled, input_file, input_row
    from {{ ref('int_plants__sites') }}
    left join (
        select inventory, region, year, pathway, discharge, max(nitrogen_per_pe * 1e-3 * 365 / t_bod_per_pe) as n_kg_per_t_bod
        from {{ ref('int_plants__inputs') }}
        group by all
    ) as defaults using (inventory, region, year, pathway, discharge)

    union all

    select
        inventory, region, year, '5D2', industry, pathway, discharge, permit, min(name), sum(cod_kg), sum(n_kg), false,
        min(input_file), min(input_row)
    from {{ ref('int_sites__permits') }}
    semi join (select * from flows where category = '5D2') as estimated using (inventory, region, year)
    group by inventory, region, year, industry, pathway, discharge, permit
)

select
    {{ cell }},
    discharge,
    site,
    name,
    tow_kg,
    tn_kg,
    tow_kg * ch4_t_per_kg as ch4_t,
    tn_kg * n2o_t_per_kg as n2o_t,
    is_filled,
    input_file,
    input_row
from sites
left join results using ({{ cell }}, discharge)
