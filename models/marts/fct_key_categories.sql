-- IPCC vol. 1, chapter 4. E is the base year and F the year assessed.
{% set row = 'aggregation, category, name, gas, is_land_use' %}
{% set assessed = 'inventory, region, year, pool, aggregation, land_use' %}
with lines as (
    select * from {{ ref('int_national_lines') }} where is_counted
),

members as (
    select *, {{ id_of('inventory, region, year, ' ~ row) }} as row_id
    from (
        select line_id, inventory, region, year, pool, amount_t, tier, 'detailed' as aggregation, category, name, gas, is_land_use from lines
        union all
        select
            line_id, inventory, region, year, pool, amount_t, tier, 'grouped', coalesce(group_category, category),
            coalesce(group_name, name), gas, is_land_use
        from lines
    ) as both_ways
),

effects as (
    select row_id, variable, is_activity, up, down from {{ ref('int_line_effects') }} inner join members using (line_id)
),

amounts as (
    select summed.*, coalesce(rise + fall, 0) / 2 / nullif(abs(amount_t), 0) as uncertainty
    from (
        select inventory, region, year, pool, {{ row }}, row_id, sum(amount_t) as amount_t, min(tier) as tier
        from members
        group by inventory, region, year, pool, {{ row }}, row_id
    ) as summed
    left join ({{ in_quadrature('effects', 'row_id') }}) as widths using (row_id)
),

trends as (
    select * from {{ ref('int_trends') }}
),

paired as (
    select
        inventory, region, year, pool, {{ row }}, base_edition, has_trend,
        sum(e) as e,
        sum(f) as f,
        max(tier) as tier,
        coalesce(max(f_uncertainty), max(e_uncertainty), 0) as uncertainty
    from (
        {% for year, e, f in [('year', '0', 'amount_t'), ('base_year', 'amount_t', '0')] %}
            {{ 'union all' if not loop.first }}
            select
                trends.inventory, trends.region, trends.year, trends.pool, {{ row }}, base_edition,
                trends.year > trends.base_year and trends.e_total is not null as has_trend, {{ e }} as e, {{ f }} as f,
                {{ 'tier, uncertainty as f_uncertainty, null as e_uncertainty' if loop.first else 'null, null, uncertainty' }}
            from trends
            inner join amounts on {{ same('trends', 'amounts', 'inventory region pool') }} and trends.{{ year }} = amounts.year
        {% endfor %}
    ) as both_years
    group by inventory, region, year, pool, {{ row }}, base_edition, has_trend
),

totalled as (
    select
        *,
        sum(e) over by_assessment as e_total,
        sum(abs(e)) over by_assessment as e_size,
        sum(f) over by_assessment as f_total
    from paired
    inner join (select true as land_use union all select false) as choices on land_use or not is_land_use
    window by_assessment as (partition by {{ assessed }})
),

scored as (
    select
        totalled.*,
        kinds.*,
        case
            when assessment = 'level' then abs(f)
            when base_edition <> 'ipcc2006' then abs({{ difference('f', 'e') }}) -- 2019, Eq. 4.2; its divisor goes in the normalising
            when e = 0 then abs(f) / nullif(e_size, 0) -- 2006, Eq. 4.3
            -- 2006, Eq. 4.2. Adding 1 to both trends gives the test for dust its scale.
            else abs(e) / e_size * abs({{ difference('(1 + (f - e) / abs(e))', '(1 + (f_total - e_total) / nullif(abs(e_total), 0))') }})
        end * case approach when 2 then uncertainty else 1 end as score
    from totalled
    inner join (
        select 'level' as assessment, 1 as approach union all select 'level', 2 union all select 'trend', 1 union all select 'trend', 2
    ) as kinds on assessment = 'level' or has_trend
),

shares as (
    select *, score / nullif(sum(score) over (partition by {{ assessed }}, assessment, approach), 0) as share from scored
),

ranked as (
    select
        *,
        sum(share) over by_share as cumulative_share,
        row_number() over by_share as position
    from shares
    where share is not null
    window by_share as (
        partition by {{ assessed }}, assessment, approach order by round(share, 12) desc, category, name, gas, is_land_use
        rows between unbounded preceding and current row
    )
)

select
    {{ assessed }}, assessment, approach, category, name, gas, f as amount_t, share, cumulative_share,
    cast(position as int) as rank,
    share > 0 and cumulative_share - share < limits.threshold - 1e-12 as is_key,
    tier
from ranked
inner join {{ ref('check_limits') }} as limits
    on limits.check_name = case when pool = 'CO2e' then 'key_approach_' || approach else 'key_pollutant' end
