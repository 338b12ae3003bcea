-- A blank unit is the parameter's own. CO2 from biomass is the memo item. A parameter's only gas is no key.
with given as (
    select
        factors.* {{ without() }} (gas),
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
    from {{ input('factors') }} as factors
    left join {{ ref('parameters') }} as parameters on factors.parameter = parameters.parameter
    left join {{ ref('stg_fuels') }} as fuels on factors.fuel = fuels.fuel
)

{{ stage('factors', units='own_unit', qualifiers='mass_of', unit='coalesce(unit, own_unit)', rows='given') }}
