-- Our estimates, with what decides whether they replace a reported figure. Each is in a block: the part of the tree
-- that is replaced, or stands, as one. That is its own category, unless its inputs cover more, as an energy balance
-- covers all of 1.A.2.
{% set ours = 'inventory, region, year, category, gas' %}
{% set in_block = 'inventory, region, year, gas, block_code' %}
with estimates as (
    select
        emissions.* {{ without() }} (is_complete),
        emissions.is_complete and lacking.category is null as is_complete,
        categories.crt_code as tree_code,
        categories.except_code,
        categories.lags,
        categories.is_unsorted,
        categories.defers,
        parents.crt_code as group_code,
        case gases.kind when 'greenhouse' then 'CO2e' else emissions.gas end as pool,
        gases.kind = 'memo' as is_memo
    from {{ ref('int_emissions') }} as emissions
    inner join {{ ref('stg_categories') }} as categories on emissions.category = categories.category
    inner join {{ ref('gases') }} as gases on emissions.gas = gases.gas
    left join {{ ref('category_trees') }} as parents on parents.scheme = 'crt' and categories.parent = parents.category
    left join (
        select inventory, region, year, category from {{ ref('int_not_begun') }}
        union
        select inventory, region, year, category from ({{ rows_of('lacking') }}) as of_methods
    ) as lacking on {{ same('emissions', 'lacking', 'inventory region year category') }}
),

stated as (
    select * from estimates left join {{ ref('int_stated_owners') }} using (inventory, region, year, gas, tree_code)
),

-- Activity that is a submission's own, from its NFR workbook
submitted as (
    select distinct
        figures.region, figures.year, coalesce(sectors.category, figures.first_code) as category, true as is_submitted
    from {{ ref('stg_extract_fates') }} as figures
    left join {{ ref('sectors') }} as sectors on figures.sector = sectors.sector
    where figures.extract in ('nfr_fuel', 'nfr_activity') and figures.fate = 'used'
),

single_plants as (
    select {{ ours }}, 'measured' as method, 'the measurements of single plants' as plants_piece
    from {{ ref('int_measured_emissions') }}
    group by {{ ours }}
    having bool_and(plant is not null and fate = 'adds')
),

sources as (
    select
        sources.*,
        coalesce((fuels.factor_fuel <> fuels.fuel or is_submitted) and sources.tier = 1, false) as is_rough,
        coalesce(pieces.piece, single_plants.plants_piece) as piece
    from {{ ref('int_emissions_by_source') }} as sources
    semi join {{ ref('int_reported_lines') }} as reported using (inventory, region, gas)
    left join submitted using (region, year, category)
    left join ({{ rows_of('pieces') }}) as pieces using (inventory, region, year, category, method)
    left join single_plants using ({{ ours }}, method)
    left join {{ ref('stg_fuels') }} as fuels on sources.fuel = fuels.fuel
),

described as (
    select
        {{ ours }},
        bool_and(case when emissions_t is not null then is_rough end) as is_rough,
        case when count(piece) = count(*) then min(piece) end as piece,
        max(case when emissions_t is not null then span_code end) as span_code,
        max(span_except) as span_except
    from sources
    left join (
        select category, source, code as span_code, except_code as span_except from {{ ref('category_spans') }}
    ) as spans using (category, source)
    group by {{ ours }}
),

wider_blocks as (
    select {{ ours }}, stated_owner, code as block_code, cast(null as string) as block_except
    from stated
    inner join ({{ rows_of('wholes') }}) as wholes using (inventory, region, year)
    where {{ is_below('tree_code', 'code') }}
    union all
    select {{ ours }}, stated_owner, span_code, span_except
    from stated
    inner join (
        select inventory, region, year, gas, span_code, span_except from described where span_code is not null
    ) as spans using (inventory, region, year, gas)
    where {{ is_below('tree_code', 'span_code') }} and not {{ is_within('tree_code', 'span_except') }}
),

-- The widest block that `coverage` does not break up by leaving a part of it to the reported figures
blocks as (
    select {{ ours }}, block_code, block_except
    from (
        select * from wider_blocks
        qualify count(nullif(stated_owner, 'calculated')) over (partition by {{ in_block }}, block_except) = 0
    ) as unbroken
    qualify row_number() over (partition by {{ ours }} order by length(block_code), block_except nulls first) = 1
)

select
    stated.*,
    described.is_rough,
    described.piece,
    rough.gas is not null as is_default_pollutant,
    described.span_code is not null as is_spanning,
    coalesce(blocks.block_code, stated.tree_code) as block_code,
    case when blocks.block_code is null then stated.except_code else blocks.block_except end as block_except,
    blocks.block_code is not null and blocks.block_except is null as is_whole,
    concat_ws(' but ', stated.tree_code, stated.except_code) as own_block,
    case
        when blocks.block_code is null then own_block
        else concat_ws(' but ', blocks.block_code, blocks.block_except)
    end as block
from stated
left join described using ({{ ours }})
left join blocks using ({{ ours }})
left join ({{ rows_of('rough') }}) as rough using ({{ ours }})
