-- A blank unit is the parameter's own. CO2 from biomass is the memo item. A parameter's only gas is no key.
with restated as (
    select
        * {{ without() }} (parameter, gas, value, low, high, unit),
        case
            when parameter = 'carbon_content' then 'ef_combustion'
            when parameter = 'calorific_value'
                and unit in (select unit from {{ ref('units') }} where base_unit = 'MJ/m3')
                then 'calorific_value_volume'
            else parameter
        end as parameter,
        case when factors.parameter = 'carbon_content' then 'CO2' else gas end as gas,
        -- IPCC 2006 vol. 2, Table 1.4
        {% for column in ['value', 'low', 'high'] %}
            {{ column }} * case when factors.parameter = 'carbon_content' then 44 / 12 else 1 end as {{ column }},
        {% endfor %}
        case
            when factors.parameter = 'carbon_content' then replace(coalesce(unit, 'kg/GJ'), ' C/', '/')
            else unit
        end as unit
    from {{ input('factors') }} as factors
),

given as (
    select
        factors.* {{ without() }} (gas, waste_basis),
        -- The carbon in a tonne depends on its water.
        coalesce(factors.waste_basis, case when factors.parameter = 'doc' then 'wet' end) as waste_basis,
        case
            when factors.gas = 'CO2' and fuels.ipcc_group = 'biomass' then 'CO2_biogenic'
            else nullif(factors.gas, parameters.only_gas)
        end as gas,
        coalesce(parameters.unit, '') as own_unit,
        case
            when factors.parameter in ('total_nitrogen', 'nitrogen_per_pe') then 'N'
            when factors.parameter = 'cod' or factors.category = '5D2' then 'COD'
            else 'BOD'
        end as mass_of
    from restated as factors
    left join {{ ref('parameters') }} as parameters on factors.parameter = parameters.parameter
    left join {{ ref('stg_fuels') }} as fuels on factors.fuel = fuels.fuel
)

{{ stage('factors', units='own_unit', qualifiers='mass_of', unit='coalesce(unit, own_unit)', rows='given') }}
