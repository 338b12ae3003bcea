{{ config(materialized='ephemeral') }}
-- Each region's people in its latest year that is not projected, with the IPCC's defaults for its country.
with latest as (
    select inventory, region, max(year) as year
    from {{ ref('int_greenhouse_entries') }}
    inner join {{ ref('int_inventories') }} using (inventory)
    where year < coalesce(first_projected_year, 9999)
    group by inventory, region
),

counted as (
    select
        inventory, region,
        year as counted_year,
        sum(value) as people,
        sum(case when population_group like 'urban%' then value end) / nullif(sum(value), 0) as own_urban_share
    from ({{ series_of('population') }}) as given
    where value is not null
    group by inventory, region, year
),

-- The nearest year will do.
people as (
    select * from latest inner join counted using (inventory, region)
    qualify row_number() over (partition by inventory, region order by abs(counted_year - year), counted_year) = 1
),

-- IPCC 2019 vol. 5, Table 6.5
urban_shares as (
    select country, 1 - max(population_share) as default_urban_share
    from {{ ref('default_pathways') }}
    where population_group = 'rural'
    group by country
),

-- Tables 2A.1 and 2.1: the edition of 2019 first, and in it the country before its region
generation as (
    select
        country,
        {% for column, given in [
            ('t_per_person', 't_per_person'), ('is_urban', 't_per_person'),
            ('landfilled', 'landfilled'), ('coalesce(composted, 0)', 'landfilled')
        ] %}
            min_by({{ column }}, case when {{ given }} is not null then rank end)
                as {{ 'composted' if loop.last else column }}{{ ',' if not loop.last }}
        {% endfor %}
    from (
        select areas.country, published.*, 2 * cast(edition = 'ipcc2006' as int) + cast(area <> country as int) as rank
        from {{ ref('waste_areas') }} as areas
        inner join {{ ref('default_waste_generation') }} as published
            on area in (country, case edition when 'ipcc2006' then area_2006 else area_2019 end)
    ) as ranked
    group by country
),

plastics as (
    select country, plastic_pct / 100 as plastic_share
    from {{ ref('waste_areas') }}
    inner join {{ ref('default_waste_composition') }} on edition = 'ipcc2019' and area = area_2019
),

-- Table 6.4: the country's, or else its region's
organics as (
    select country, min_by(value, cast(area <> country as int)) as bod_per_capita
    from {{ ref('countries') }}
    inner join {{ ref('default_factors') }} on area in (country, bod_area)
    where parameter = 'bod_per_capita' and edition = 'ipcc2006'
    group by country
),

{% set of_waste = {
    'doc': "parameter = 'doc' and waste = 'bulk'",
    'docf': "parameter = 'docf'",
    'landfill_mcf': "parameter = 'landfill_mcf' and site = 'uncategorised'",
    'methane_fraction': "parameter = 'methane_fraction'",
    'ef_composting_ch4': "route = 'composting' and waste_basis = 'wet' and gas = 'CH4'",
    'ef_composting_n2o': "route = 'composting' and waste_basis = 'wet' and gas = 'N2O'",
    'burnt_fraction': "parameter = 'burnt_fraction'",
    'ef_burning_ch4': "route = 'open_burning' and gas = 'CH4'",
    'plastic_carbon': "parameter = 'carbon_fraction' and waste = 'plastic'",
    'burning_oxidation': "parameter = 'burning_oxidation' and route = 'open_burning'"
} %}
waste_defaults as (
    select
        {% for name, row in of_waste.items() %}
            max(case when {{ row }} then value end) as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('waste_factors') }}
    where coalesce(edition, 'ipcc2006') = 'ipcc2006'
),

wastewater_defaults as (
    select
        {% for name in ['b0', 'mcf_discharge', 'nitrogen_per_pe', 'ef_n2o_discharge'] %}
            max(case when parameter = '{{ name }}' then value end) as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('default_factors') }}
    where coalesce(edition, 'ipcc2006') = 'ipcc2006' and coalesce(category, '5D1') = '5D1' and method is null
)

select *, coalesce(own_urban_share, default_urban_share) as urban_share
from people
inner join (select inventory, region, country, gwp from {{ ref('int_scopes') }}) as scopes using (inventory, region)
left join urban_shares using (country)
left join generation using (country)
left join plastics using (country)
left join organics using (country)
cross join waste_defaults
cross join wastewater_defaults
