-- The figures of the other publishers, and those whose fate was settled early.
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
            when given.extract = 'nfr_activity' then 'wastewater_volumes'
            when given.extract = 'world_bank' then 'population'
            when given.extract = 'lcp' and seconds.kind = 'lcp_gas' then 'plant_emissions'
            when given.extract = 'lcp' then 'plant_fuel_use'
            when given.extract = 'faostat_protein' then 'protein'
            else 'production'
        end as input_table,
        coalesce(firsts.code, plant_sectors.sector) as sector,
        seconds.code
    from {{ ref('stg_extract_rows') }} as given
    left join codes as firsts
        on given.first_code = firsts.published and firsts.kind = 'nfr_sector' and given.extract = 'nfr_fuel'
    left join (select * from codes where kind <> 'lcp_default') as seconds
        on
            lower(given.second_code) = lower(seconds.published)
            and split_part(seconds.kind, '_', 1) = split_part(given.extract, '_', 1)
    left join plant_sectors on given.region = plant_sectors.region and given.first_code = plant_sectors.plant
    where given.extract not in ('eurostat_energy', 'faostat', 'prodcom') or given.early_fate is not null
),

judged as (
    select
        *,
        case
            when early_fate is not null then early_fate || ':' || replace(early_reason, ':', '')
            when extract = 'unfccc' and first_code like 'Total GHG%' or first_code = 'memo NATIONAL TOTAL'
                then 'total:national totals'
            when extract = 'unfccc' and substr(first_code, 1, 1) not between '1' and '9'
                then 'outside_scope:memo items without a code'
            when extract = 'nfr_fuel' and sector is null
                then 'outside_scope:fuel in categories that plumebook does not estimate'
            when extract = 'nfr_fuel' and code is null then 'unmapped:fuels that are not known'
            when extract = 'nfr_activity' and first_code not in ('5D1', '5D2')
                then 'outside_scope:activity in other categories'
            when extract = 'nfr_activity' and unit is null
                then 'outside_scope:wastewater activity whose unit is not a volume'
            when extract = 'lcp' and sector is null
                then 'unmapped:plants without a sector; give those that you want one in plant_choices'
            when extract = 'lcp' and code is null then 'unmapped:features that are neither a fuel nor an emission'
            when input_table = 'protein' and first_code <> 'fao:2901' and second_code <> 'Grand Total'
                then 'outside_scope:protein in single foods'
            else 'used:'
        end as verdict
    from mapped
)

select
    input_file, input_row, extract, region, year, first_code, second_code, gas, value, unit, notation_key,
    input_table,
    sector,
    cast(null as string) as mobile_sector,
    code,
    split_part(verdict, ':', 1) as fate,
    nullif(split_part(verdict, ':', 2), '') as reason,
    case
        when early_fate is not null then null
        when input_table = 'protein' then coalesce(nullif(split_part(first_code, ':', 2), ''), second_code)
        when code is null and sector is not null then second_code
        else replace(first_code, 'memo ', '')
    end as named,
    case
        when fate = 'total' then case when first_code like '%without%' then 'without' else 'with' end || ' ' || gas
    end as total_key,
    case
        when fate <> 'used' then null
        when extract = 'unfccc' and first_code = '4' or extract = 'nfr_emission' and first_code not like 'memo %'
            then 'with'
        when extract = 'unfccc' and length(first_code) = 1 then 'with without'
    end as first_totals,
    gas as second_totals
from judged
