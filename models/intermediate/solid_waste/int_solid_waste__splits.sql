-- Every share of each split that a term has, those that emit nothing too: more recycling is less of everything else.
-- For a landfill, a share is its mean over the years of deposit, each weighted by what that year still emits.
{% set both = list_of(['route_split', 'waste_split'], 'string') %}
with shares as (
    select
        *,
        {{ id_of('inventory, region, split') }} as split_key,
        {{ id_of('input_table, first_variable') }} as share_key
    from {{ ref('int_solid_waste__shares') }}
),

deposits as (
    select *, {{ id_of('split_key, site') }} as site_key
    from (
        select *, {{ id_of('inventory, region, split') }} as split_key
        from (
            select
                inventory, region, site, year, lag_id, stated_first_year, last_year,
                deposited_t * doc * docf * landfill_mcf as ddocm_t,
                {{ each_of(both) }} as split
            from {{ ref('int_landfills__inputs') }}
            where deposited_t * doc > 0
        ) as by_split
        where split is not null
    ) as keyed
),

cohorts as (
    select
        site_key, split_key, year as deposit_year, year + age as result_year,
        sum(ddocm_t * share) as decomposed_t
    from deposits
    inner join {{ ref('int_landfills__lags') }} using (lag_id)
    where year + age between stated_first_year and last_year and ddocm_t * share > 0
    group by site_key, split_key, year, year + age
),

weights as (
    select *, decomposed_t / sum(decomposed_t) over (partition by site_key, result_year) as weight from cohorts
),

means as (
    select
        site_key, weights.split_key, share_key, result_year as year,
        {% for name in ['value', 'low', 'high'] %}
            round(sum({{ name }} * weight), 12) as {{ name }},
        {% endfor %}
        max(deposit_year) as deposit_year
    from weights
    inner join shares on weights.split_key = shares.split_key and weights.deposit_year = shares.year
    group by site_key, weights.split_key, share_key, result_year
)

select
    shares.inventory, shares.region, means.year,
    concat_ws('|', shares.region, shares.split, sites.site, means.year) as split_id,
    shares.input_table as parameter,
    shares.input_table || '|' || shares.first_variable as variable_id,
    means.value, means.low, means.high, shares.reference
from means
inner join (select distinct site_key, site from deposits) as sites on means.site_key = sites.site_key
inner join shares on {{ same('means', 'shares', 'split_key share_key') }} and means.deposit_year = shares.year

union all
select
    inventory, region, year, concat_ws('|', region, split, year), input_table, input_table || '|' || variable,
    value, low, high, reference
from shares
semi join (
    select inventory, region, year, {{ each_of(both) }} as split
    from (
        select distinct inventory, region, year, route_split, waste_split from {{ ref('int_solid_waste__flows') }}
    ) as flows
) as used using (inventory, region, year, split)
where {{ is_result('shares') }}
