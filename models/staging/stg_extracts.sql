{{ config(materialized='table') }}
-- Figures from publishers' extracts, each mapped to an input table, or with the reason why it is left out.
with codes as (
    select * from {{ ref('extract_codes') }}
),

plant_sectors as (
    select region, plant, max(sector) as sector from {{ input('plant_choices') }} group by all
),

mapped as (
    select
        given.*,
        case
            when given.extract in ('unfccc', 'nfr_emission') then 'reported_emissions'
            when given.extract in ('nfr_fuel', 'eurostat_energy') then 'fuel_use'
            when given.extract = 'nfr_volume' then 'wastewater_volumes'
            when given.extract = 'world_bank' then 'population'
            when given.extract = 'lcp' and seconds.kind = 'lcp_gas' then 'plant_emissions'
            when given.extract = 'lcp' then 'plant_fuel_use'
            when given.extract = 'faostat' and lower(given.first_code) like 'protein%' then 'protein'
            else 'production'
        end as input_table,
        coalesce(firsts.code, plant_sectors.sector) as sector,
        seconds.code,
        countries.country
    from {{ input('extract_rows') }} as given
    left join codes as firsts
        on given.first_code = firsts.published and firsts.kind = split_part(given.extract, '_', 1) || '_sector'
    left join (select * from codes where kind <> 'lcp_default') as seconds
        on
            lower(given.second_code) = lower(seconds.published)
            and split_part(seconds.kind, '_', 1) = split_part(given.extract, '_', 1)
    left join plant_sectors on given.region = plant_sectors.region and given.first_code = plant_sectors.plant
    left join {{ ref('countries') }} as countries on given.region = countries.country
),

judged as (
    select
        *,
        case
            when country is null and extract not like 'nfr%' then 'groups and aggregates, which are not countries'
            when extract = 'unfccc' and substr(first_code, 1, 1) not between '1' and '9' then 'totals and memo items without a code'
            when extract = 'nfr_fuel' and sector is null then 'fuel in categories that plumebook does not estimate'
            when extract = 'eurostat_energy' and sector is null then 'totals, and flows that are no sector here'
            when extract = 'eurostat_energy' and code is null then 'totals, electricity, heat and fuels without a mapping'
            when extract = 'eurostat_energy' and unit not in ('TJ', 'ktoe', 'GWh', 'TJ net', 'TJ gross') then 'fuel not in a unit of energy'
            when extract = 'lcp' and sector is null then 'plants without a sector; give those that you want one in plant_choices'
            when extract = 'lcp' and code is null then 'features that are neither a fuel nor an emission'
            when input_table = 'protein' and second_code <> 'Grand Total' then 'protein in single foods'
            when extract = 'faostat' and input_table = 'production' and code is null then 'items without an industry'
        end as left_out
    from mapped
),

-- A balance lists one flow in several units, and several of its flows and fuels make one of ours.
energy as (
    select
        region,
        year,
        sector,
        code,
        unit,
        input_file,
        min(input_row) as input_row,
        case when count(notation_key) = 0 then sum(value) end as value,
        max(notation_key) as notation_key
    from judged
    where extract = 'eurostat_energy' and left_out is null
    group by region, year, sector, code, unit, input_file
    qualify row_number() over (partition by region, year, sector, code, input_file order by unit <> 'TJ', unit) = 1
),

{% set shared = 'region, year, sector, code, unit, input_file, input_row, value, notation_key' %}
combined as (
    select {{ shared }}, extract, input_table, first_code, second_code, gas, left_out
    from judged
    where extract <> 'eurostat_energy' or left_out is not null
    union all
    select {{ shared }}, 'eurostat_energy', 'fuel_use', null, null, null, null
    from energy
)

select
    * {{ without() }} (code, first_code, second_code, gas),
    code as fuel,
    first_code as plant,
    first_code as category,
    'lcp' as register,
    coalesce(gas, code) as gas,
    cast(null as string) as population_group,
    cast(null as string) as basis,
    case when extract = 'faostat' then code end as industry,
    case when extract = 'faostat' then second_code else first_code end as product
from combined
