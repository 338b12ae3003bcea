-- BC <= PM2.5 <= PM10 <= TSP, unless the user's figures break the order, which has a finding.
{% set keys = 'inventory, region, year, category, source, fuel, size_class' %}
with particles as (
    select
        {% for gas in ['BC', 'PM2.5', 'PM10', 'TSP'] %}
            sum(case when gas = '{{ gas }}' then emissions_t end) as {{ gas | lower | replace('.', '') }},
        {% endfor %}
        {{ keys }}
    from {{ ref('fct_emissions_by_source') }}
    group by {{ keys }}
),

own_figures as (
    select distinct inventory from {{ ref('fct_series') }}
    where gas in ('BC', 'PM2.5', 'TSP') or (gas = 'PM10' and input_table = 'factors')
)

select * from particles
anti join (
    select * from {{ ref('fct_measured_emissions') }} where gas in ('BC', 'PM2.5', 'PM10', 'TSP')
) as measured using (inventory, region, year, category)
anti join (
    select * from {{ ref('fct_findings') }} semi join own_figures using (inventory) where check_name = 'particle_order'
) as reported using (inventory, region, category, source)
where {{ exceeds('bc', 'pm25') }} or {{ exceeds('pm25', 'pm10') }} or {{ exceeds('pm10', 'tsp') }}
