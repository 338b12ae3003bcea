-- Production from FAOSTAT and Prodcom. Each year of an industry comes from one source only:
-- Prodcom if it has the year, else FAOSTAT's Food Balances, else FAOSTAT's other files.
with given as (
    select * from {{ ref('stg_extract_rows') }} where extract in ('faostat', 'prodcom') and early_fate is null
),

items as (
    select codes.first_code, codes.second_code, listed.*
    from (select distinct first_code, second_code from given where extract = 'faostat') as codes
    inner join {{ ref('faostat_items') }} as listed
        on codes.first_code like listed.pattern or 'name:' || codes.second_code = listed.pattern
    qualify row_number() over (
        partition by codes.first_code, codes.second_code
        order by listed.pattern like 'name:%', listed.industry is null, listed.pattern
    ) = 1
),

products as (
    select product, max(industry) as industry from {{ input('products') }} group by product
),

placed as (
    select
        given.*,
        coalesce(products.industry, case when items.fate <> 'outside_scope' then items.industry end) as industry,
        items.fate as item_fate,
        case when given.extract = 'prodcom' then 1 when items.fao_domain = 'balances' then 2 else 3 end as source_rank
    from given
    left join items on {{ same('given', 'items', 'first_code second_code') }}
    left join products
        on coalesce(given.second_code, given.first_code) = products.product and coalesce(items.fate, '') <> 'total'
),

judged as (
    select
        *,
        case
            when industry is null and extract = 'prodcom'
                then 'unmapped:products without an industry; give them one in products'
            when industry is null and item_fate = 'outside_scope'
                then
                    'outside_scope:harvests and catches, which are not what industry processes; '
                    || 'to count one, list it in products'
            when industry is null and item_fate is null then 'outside_scope:items without an industry'
            -- A group without its items is the figure itself.
            when item_fate = 'total' and (industry is null or bool_or(item_fate = 'used') over by_source)
                then 'total:groups of items'
            when source_rank > min(source_rank) over (partition by region, year, industry)
                then 'replaced:industries that Prodcom or the Food Balances give too'
            else 'used:'
        end as verdict
    from placed
    window by_source as (partition by region, year, industry, source_rank)
)

select
    input_file, input_row, extract, region, year, first_code, second_code, gas, value, unit, notation_key,
    'production' as input_table,
    cast(null as string) as sector,
    cast(null as string) as mobile_sector,
    industry as code,
    split_part(verdict, ':', 1) as fate,
    nullif(split_part(verdict, ':', 2), '') as reason,
    coalesce(nullif(split_part(first_code, ':', 2), ''), second_code, first_code) as named,
    case when fate = 'total' then industry || ' ' || source_rank end as total_key,
    case when item_fate = 'used' then industry end as first_totals,
    cast(source_rank as string) as second_totals
from judged
