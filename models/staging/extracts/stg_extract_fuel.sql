-- Eurostat's balance as fuel use and supply: machinery apart, and the flows of one sector added up.
{% set keys = 'region, year, sector, fuel' %}
with figures as (
    select * from {{ ref('stg_extract_fates') }} where extract = 'eurostat_energy'
),

burnt as (
    select figures.*, figures.code as fuel, coalesce(own.value * units.to_base, products.mobile_share) as mobile_share
    from figures
    inner join {{ ref('balance_products') }} as products on figures.second_code = products.product
    left join (select * from {{ input('factors') }} where parameter = 'mobile_share') as own
        on
            coalesce(own.region, figures.region) = figures.region and coalesce(own.year, figures.year) = figures.year
            and coalesce(own.sector, figures.sector) in (figures.sector, figures.mobile_sector)
            and coalesce(own.fuel, figures.code) = figures.code
    left join {{ ref('units') }} as units
        on coalesce(own.unit, 'fraction') = units.unit and units.base_unit = 'fraction'
    where figures.fate = 'used' or figures.is_beaten
    qualify row_number() over (
        partition by figures.input_file, figures.input_row
        order by own.fuel nulls last, own.sector nulls last, own.region nulls last
    ) = 1
),

parts as (
    select
        {{ keys }}, input_file, input_row, unit,
        case
            when is_beaten then null
            -- Eurostat's stock change is positive where it adds to supply.
            when sector = 'stock_change' then -value
            when mobile_sector is null then value
            else value * (1 - mobile_share)
        end as value,
        case when is_beaten and coalesce(value, 1) <> 0 then 'IE' else notation_key end as notation_key
    from burnt
    union all
    select
        region, year, mobile_sector, fuel, input_file, input_row, unit,
        case when not is_beaten then value * mobile_share end,
        case when is_beaten and coalesce(value, 1) <> 0 then 'IE' else notation_key end
    from burnt
    where mobile_sector is not null and mobile_share > 0
),

summed as (
    select
        {{ keys }}, min(input_file) as input_file, min(input_row) as input_row, max(unit) as unit,
        coalesce(sum(value), case when count(notation_key) = 0 then 0 end) as known,
        max(notation_key) as any_key
    from parts
    group by {{ keys }}
),

-- What is confidential beside a known part, is not known, or is missing from a total, leaves its sector incomplete.
gaps as (
    select
        region, year, sector, input_file, input_row,
        case when known is not null and {{ is_gap('any_key') }} then any_key end as gap_key
    from summed
    union all
    select region, year, sector, input_file, input_row, 'NE'
    from figures
    where fate = 'unmapped' and coalesce(value, 1) <> 0 and sector is not null
    union all
    select region, year, sector, input_file, input_row, 'NE'
    from {{ ref('stg_extract_totals') }}
    where
        extract = 'eurostat_energy' and (value > parts_sum or sector = 'stock_change') and sector is not null
        and not is_category_beaten
    -- So does a flow of supply that the download lacks.
    union all
    select supplied.region, supplied.year, needed.supply_flow, supplied.input_file, supplied.input_row, 'NE'
    from (
        select region, year, min(input_file) as input_file, min(input_row) as input_row
        from figures
        where input_table = 'fuel_supply' and fate = 'used'
        group by region, year
    ) as supplied
    inner join {{ ref('balance_flows') }} as needed on needed.supply_flow not in ('recovered', 'made')
    anti join figures as given on {{ same('supplied', 'given', 'region year') }} and needed.pattern = given.first_code
),

combined as (
    select
        {{ keys }}, input_file, input_row, unit, known as value,
        case when known is null then any_key end as notation_key
    from summed
    union all
    select
        region, year, sector, 'unspecified', min(input_file), min(input_row), 'TJ',
        case when count(gap_key) = 0 then 0 end,
        min(gap_key)
    from gaps
    group by region, year, sector
),

series as (
    select *, bool_or(coalesce(value, 1) <> 0) over (partition by region, sector, fuel) as is_burnt from combined
)

-- Most of a balance is zeros. A sector that burns nothing keeps one of them.
select
    * {{ without() }} (is_burnt, flow),
    case when flow is null then 'fuel_use' else 'fuel_supply' end as input_table
from series
left join (select code as flow from {{ ref('codes') }} where vocabulary = 'supply_flow') as flows on sector = flow
qualify
    is_burnt
    or not bool_or(is_burnt) over (partition by region, sector) and fuel = min(fuel) over (partition by region, sector)
