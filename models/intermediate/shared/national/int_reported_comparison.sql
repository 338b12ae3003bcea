-- Our estimates beside the reported figures of the same code.
with same_code as (
    select
        reported.inventory,
        reported.region,
        reported.year,
        categories.category,
        reported.gas,
        coalesce(sum(case when reported.name = '' then reported.emissions_t end), sum(reported.emissions_t))
            as reported_t,
        max(reported.notation_key) as reported_key,
        bool_or(reported.is_partial) as is_partial
    from {{ ref('int_reported') }} as reported
    inner join {{ ref('categories') }} as categories
        on reported.code = case reported.scheme when 'crt' then categories.crt_code else categories.ipcc2006_code end
    -- Outside energy and industry, the codes of the 1996 Guidelines mean other things. `inside` places those.
    where not reported.is_rest and reported.numbering <> 'ipcc1996'
    group by reported.inventory, reported.region, reported.year, categories.category, reported.gas
),

-- A category that has no row of its own is the sum of the rows within it.
inside as (
    select codes.tree_code, categories.category
    from (select distinct tree_code from {{ ref('int_reported_lines') }}) as codes
    inner join {{ ref('categories') }} as categories on {{ is_within('codes.tree_code', 'categories.crt_code') }}
),

reported as (
    select * from same_code
    union all
    select inventory, region, year, category, gas, sum(amount_t / weight), max(notation_key), bool_or(is_partial)
    from (select * from {{ ref('int_reported_lines') }} where pool = 'CO2e' and not is_held) as lines
    inner join inside using (tree_code)
    anti join same_code using (inventory, region, year, category, gas)
    group by inventory, region, year, category, gas
),

-- Where a source of ours stands for more than its own code, so does the figure that it is compared with.
spanned as (
    select
        lines.inventory, lines.region, lines.year, estimates.category, lines.gas,
        sum(lines.amount_t / lines.weight) as spanned_t
    from {{ ref('int_reported_owners') }} as lines
    inner join {{ ref('int_estimates') }} as estimates on {{ same('lines', 'estimates', 'inventory region year gas') }}
    inner join {{ ref('category_spans') }} as spans on estimates.category = spans.category
    where
        estimates.is_spanning and lines.scheme = 'crt'
        and {{ is_within('lines.code', 'spans.code') }} and not {{ is_within('lines.code', 'spans.except_code') }}
        -- It does not stand for a category that we estimate too, or that `coverage` leaves to its reported figure.
        and coalesce(
            lines.estimated_category = estimates.category, lines.reason <> 'stated' or lines.taken_from <> 'reported'
        )
    group by lines.inventory, lines.region, lines.year, estimates.category, lines.gas
),

compared as (
    select * {{ without() }} (reported_t, spanned_t), coalesce(spanned_t, reported_t) as reported_t
    from reported
    left join spanned using (inventory, region, year, category, gas)
)

select
    inventory, region, year, category, gas, emissions_t, notation_key, reported_t,
    case when reported_t is null then reported_key end as reported_key,
    {{ difference('emissions_t', 'reported_t') }} as difference_t,
    100 * difference_t / nullif(abs(reported_t), 0) as difference_pct,
    is_partial,
    is_complete
from {{ ref('int_emissions') }}
inner join compared using (inventory, region, year, category, gas)
