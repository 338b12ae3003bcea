-- The ledger's results for sites, shared back among them by load: CH4 by organics, and N2O by nitrogen.
-- A site's own measurement takes the place of its share.
{% set cell = 'inventory, region, year, category, source, pathway' %}
{% set with_plant %}
    select sites.*, coalesce(named.plant, '') as own_plant
    from %s as sites
    left join {{ ref('int_wastewater__named_sites') }} as named
        on {{ same('sites', 'named', 'inventory region') }} and sites.%s = named.plant
{% endset %}
with flows as (
    select
        {{ cell }},
        discharge,
        plant,
        sum(sum(tow_kg)) over by_pathway as pathway_tow_kg,
        sum(sum(tn_kg)) over by_pathway as pathway_tn_kg,
        sum(tow_kg) as flow_tow_kg,
        sum(tn_kg) as flow_tn_kg
    from {{ ref('int_wastewater__loads') }}
    where method in ('plants', 'sites')
    group by {{ cell }}, discharge, plant
    window by_pathway as (partition by {{ cell }})
),

terms as (
    select *, term_name in ('methane_recovery', 'floor') as is_of_pathway
    from {{ ref('int_terms') }}
    where method in ('plants', 'sites') and stage <> 'sludge' and estimated_t is not null
),

-- Recovery and the floor belong to a whole pathway, and the other terms to one of its discharges.
results as (
    select
        flows.*,
        {% for gas, load in [('CH4', 'tow_kg'), ('N2O', 'tn_kg')] %}
            sum(case when terms.gas = '{{ gas }}' then coalesce(
                terms.estimated_t / nullif(case when is_of_pathway then pathway_{{ load }} else flow_{{ load }} end, 0),
                0
            ) end) as {{ gas | lower }}_t_per_kg{{ ',' if loop.first }}
        {% endfor %}
    from flows
    inner join terms
        on
            {{ same('flows', 'terms', cell | replace(',', '')) }}
            and (terms.is_of_pathway or (terms.discharge = flows.discharge and coalesce(terms.plant, '') = flows.plant))
    group by all
),

sites as (
    select
        inventory, region, year, '5D1' as category, pathway as source,
        pathway, discharge, own_plant as plant, plant as site,
        cast(null as string) as name,
        1000 * bod_t as tow_kg,
        coalesce(1000 * nitrogen_t, bod_t * n_kg_per_t_bod) as tn_kg,
        is_filled, input_file, input_row
    from ({{ with_plant % (ref('int_plants__sites'), 'plant') }}) as plants
    left join (
        select
            inventory, region, year, pathway, discharge, plant as own_plant,
            max(nitrogen_per_pe * 1e-3 * 365 / t_bod_per_pe) as n_kg_per_t_bod
        from {{ ref('int_plants__inputs') }}
        group by all
    ) as defaults using (inventory, region, year, pathway, discharge, own_plant)

    union all

    select
        inventory, region, year, '5D2', industry, pathway, discharge,
        own_plant, permit, min(name), sum(cod_kg), sum(n_kg), false,
        min(input_file), min(input_row)
    from ({{ with_plant % (ref('int_sites__permits'), 'permit') }}) as permits
    semi join (select * from flows where category = '5D2') as estimated using (inventory, region, year)
    group by inventory, region, year, industry, pathway, discharge, own_plant, permit
),

measured as (
    select
        inventory, region, year, category, plant,
        {% for gas in ['CH4', 'N2O'] %}
            sum(case when gas = '{{ gas }}' then measured_t - coalesce(replaced_t, 0) end)
                as {{ gas | lower }}_added_t{{ ',' if loop.first }}
        {% endfor %}
    from {{ ref('fct_measured_emissions') }}
    where plant is not null and fate = 'replaces'
    group by inventory, region, year, category, plant
),

-- A site with several rows shares its measurement equally among them.
site_rows as (
    select inventory, region, year, category, plant, count(*) as site_rows
    from flows
    where plant <> ''
    group by inventory, region, year, category, plant
)

select
    {{ cell }},
    discharge,
    site,
    name,
    tow_kg,
    tn_kg,
    {% for gas, load in [('ch4', 'tow_kg'), ('n2o', 'tn_kg')] %}
        case
            when {{ gas }}_added_t is null then {{ load }} * {{ gas }}_t_per_kg
            else coalesce({{ load }} * {{ gas }}_t_per_kg, 0) + {{ gas }}_added_t / site_rows
        end as {{ gas }}_t,
    {% endfor %}
    is_filled,
    input_file,
    input_row
from sites
left join results using ({{ cell }}, discharge, plant)
left join (select * from measured inner join site_rows using (inventory, region, year, category, plant)) as own
    using (inventory, region, year, category, plant)
