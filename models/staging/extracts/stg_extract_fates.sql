{{ config(materialized='table') }}
-- Every figure of an extract with its fate.
-- A category's fuel has one source: the user, else Eurostat, else an NFR workbook.
with figures as (
    select * from {{ ref('stg_extract_balance') }}
    union all
    select * from {{ ref('stg_extract_food') }}
    union all
    select * from {{ ref('stg_extract_others') }}
),

sectors as (
    select sectors.sector, sectors.category, categories.nfr_code
    from {{ ref('sectors') }} as sectors
    inner join {{ ref('stg_categories') }} as categories on sectors.category = categories.category
),

own as (
    select * from {{ input('fuel_use') }} where inventory is null
),

-- other_industry stands for all of its NFR row. A row that is IE only marks one fuel.
claims as (
    select
        region, category, nfr_code, bool_or(sector = 'other_industry') as is_wide,
        min(year) as first_year, max(year) as last_year, 1 as source_rank
    from own
    inner join sectors using (sector)
    where coalesce(notation_key, '') <> 'IE'
    group by region, category, nfr_code
    union all
    select region, category, nfr_code, true, min(year), max(year), 2
    from (
        select region, year, sector from figures where extract = 'eurostat_energy' and fate = 'used'
        union all
        select region, year, mobile_sector from figures where extract = 'eurostat_energy' and fate = 'used'
    ) as balance
    inner join sectors using (sector)
    group by region, category, nfr_code
),

-- The supply of a group of fuels has one source too, since two may name its fuels differently.
beaten_supply as (
    select distinct given.region, given.year, alike.fuel as code, 'fuel_supply' as input_table
    from {{ input('fuel_supply') }} as given
    inner join {{ ref('stg_fuels') }} as fuels on given.fuel = fuels.fuel
    inner join {{ ref('stg_fuels') }} as alike on fuels.ipcc_group = alike.ipcc_group
    where given.inventory is null
),

beaten as (
    select cases.*, min(claims.source_rank) as source_rank
    from (select distinct extract, region, year, sector from figures where input_table = 'fuel_use') as cases
    inner join sectors on cases.sector = sectors.sector
    inner join claims
        on
            cases.region = claims.region and sectors.nfr_code = claims.nfr_code
            and cases.year between claims.first_year and claims.last_year
    where
        cases.extract = 'nfr_fuel'
        or (claims.source_rank = 1 and (claims.is_wide or claims.category = sectors.category))
    group by cases.extract, cases.region, cases.year, cases.sector
)

select
    figures.* {{ without() }} (fate, reason),
    figures.fate in ('used', 'unmapped')
    and (coalesce(beaten.source_rank, marked.source_rank) is not null or beaten_supply.code is not null) as is_beaten,
    case when is_beaten then 'replaced' else figures.fate end as fate,
    case
        when not is_beaten then figures.reason
        when beaten_supply.code is not null then 'groups of fuels that fuel_supply gives too'
        when coalesce(beaten.source_rank, marked.source_rank) = 1 then 'categories or fuels that fuel_use gives too'
        else 'categories that the Eurostat balance gives too'
    end as reason,
    beaten.source_rank is not null as is_category_beaten
from figures
left join beaten on {{ same('figures', 'beaten', 'extract region year sector') }}
left join beaten_supply on {{ same('figures', 'beaten_supply', 'region year code input_table') }}
left join (select distinct region, year, sector, fuel as code, 1 as source_rank from own) as marked
    on {{ same('figures', 'marked', 'region year sector code') }} and figures.input_table = 'fuel_use'
