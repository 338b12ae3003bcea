-- The regressions and means of NERI Technical Note 208, from the years that are given and not ignored.
with given as (
    select series.*
    from {{ ref('int_series') }} as series
    semi join {{ ref('int_scopes') }} as scopes
        on {{ same('series', 'scopes', 'inventory region') }} and scopes.domestic_method = 'denmark'
    where series.origin = 'input'
),

points as (
    -- Section 2.3.2: a line through measured COD, or through BOD where there is no COD.
    select
        inventory, region, 'influent_loads' as fit, substance as item,
        cast(year as double) as x, value as y,
        input_file, input_row
    from given
    where input_table = 'influent_loads' and substance <> 'N'

    -- Table 5: the share of wet sludge that is stabilised without oxygen.
    union all
    select
        inventory, region, 'sludge_stabilisation', '', year,
        sum(case when item = 'anaerobic' then value else 0 end) / nullif(sum(value), 0), min(input_file), min(input_row)
    from given
    where input_table = 'sludge_stabilisation'
    group by inventory, region, year

    -- Table 14 and Eq. 10: the correction factor against the industrial share, which is 1 where that share is 0.
    union all
    select
        works.inventory, works.region, 'influent_nitrogen', '', max(shares.value),
        max(case when works.size_class = 'large' then works.value end)
        / nullif(max(case when works.size_class = 'medium' then works.value end), 0) - 1,
        min(works.input_file), min(works.input_row)
    from given as works
    inner join ({{ series_of('industrial_influent') }}) as shares
        on {{ same('works', 'shares') }} and shares.substance = 'N'
    where works.input_table = 'influent_nitrogen'
    group by works.inventory, works.region, works.year
    union all
    select inventory, region, 'influent_nitrogen', '', 0, 1, min(input_file), min(input_row)
    from given
    where input_table = 'influent_nitrogen'
    group by inventory, region

    -- Table 11: a line for each route on which the methane potential is burnt or recovered.
    union all
    select inventory, region, 'sludge', route, year, sum(value), min(input_file), min(input_row)
    from given
    where
        input_table = 'sludge' and industry = '' and basis = 'dry'
        and route in ('anaerobic_digestion', 'incineration', 'incineration_onsite', 'reuse_combustion')
    group by inventory, region, route, year
)

select
    inventory,
    region,
    fit,
    item,
    count(x + y) as points,
    avg(y) as mean,
    case when count(x + y) >= 3 then {{ slope('y', 'x') }} end as slope,
    case when count(x + y) >= 3 then {{ intercept('y', 'x') }} end as intercept,
    power({{ correlation('y', 'x') }}, 2) as r_squared,
    min(input_file) as input_file,
    min(input_row) as input_row
from points
group by inventory, region, fit, item
