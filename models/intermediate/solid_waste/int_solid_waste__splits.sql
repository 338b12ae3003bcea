-- Every share of each split that a term has, those that emit nothing too: more recycling is less of everything else.
-- For a landfill, a share is its mean over the years of deposit, each weighted by what that year still emits.
with shares as (
    select *, input_table || '|' || variable as variable_id from {{ ref('int_solid_waste__shares') }}
),

weights as (
    select inventory, region, site, result_year, deposit_year, route_split, waste_split, sum(decomposed_t) as weight
    from {{ ref('int_landfills__cohorts') }}
    where decomposed_t > 0 and coalesce(route_split, waste_split) is not null
    group by inventory, region, site, result_year, deposit_year, route_split, waste_split
),

weighted as (
    select *, weight / sum(weight) over (partition by inventory, region, site, result_year, split) as part_of_year
    from (
        select *, {{ each_of(list_of(['route_split', 'waste_split'], 'string')) }} as split from weights
    ) as by_split
)

select
    shares.inventory, shares.region, weighted.result_year as year,
    concat_ws('|', shares.region, shares.split, weighted.site, weighted.result_year) as split_id,
    shares.input_table as parameter,
    shares.input_table || '|' || shares.first_variable as variable_id,
    {% for name in ['value', 'low', 'high'] %}
        round(sum(shares.{{ name }} * weighted.part_of_year), 12) as {{ name }},
    {% endfor %}
    max_by(shares.reference, shares.year) as reference
from weighted
inner join shares on {{ same('weighted', 'shares', 'inventory region split') }} and weighted.deposit_year = shares.year
group by
    shares.inventory, shares.region, weighted.result_year, shares.split, weighted.site,
    shares.input_table, shares.first_variable

union all
select
    inventory, region, year, concat_ws('|', region, split, year), input_table, variable_id, value, low, high, reference
from shares
semi join (
    select distinct inventory, region, year, split
    from (
        select inventory, region, year, {{ each_of(list_of(['route_split', 'waste_split'], 'string')) }} as split
        from {{ ref('int_solid_waste__flows') }}
    ) as by_split
) as used using (inventory, region, year, split)
where {{ is_result('shares') }}
