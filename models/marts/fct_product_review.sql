-- Ricardo 2021, Table 5: products that matter to their industry and have a gap or a jump.
with products as (
    select
        *,
        value / nullif(sum(value) over (partition by inventory, region, industry, year), 0) as share,
        min(year) over by_industry as industry_first_year,
        max(year) over by_industry as industry_last_year,
        lag(value) over (partition by series_id order by year) as earlier_t
    from ({{ series_of('production') }}) as given
    where product <> '' and filled_by in ('given', 'interpolated', 'held')
    window by_industry as (partition by inventory, region, industry)
),

reviewed as (
    select
        inventory,
        region,
        industry,
        product,
        max(share) as largest_share,
        cast(
            max(industry_last_year - industry_first_year) + 1
            - count_if(filled_by = 'given' and value is not null) as int
        ) as gap_years,
        {{ listed(
            'case when ' ~ exceeds('abs(value - earlier_t)', 'jump * earlier_t') ~ ' then cast(year as string) end'
        ) }} as jump_years
    from products
    cross join (select {{ threshold('jump') }} as jump) as limits
    group by inventory, region, industry, product
)

select * from reviewed
where {{ exceeds('largest_share', threshold('product_share')) }} and (gap_years > 0 or jump_years is not null)
