-- IPCC vol. 1, chapter 4. E is the base year and F the year assessed.
{% set row = 'aggregation, category, name, gas, is_land_use' %}
with trends as (
    select
        *,
        year > base_year and e_total is not null as has_trend,
        -- The fluorinated gases may have a base year of their own, which stands in for the base year's level too.
        coalesce(fgas_base_year, base_year) as fgas_e_year,
        case when year = base_year then coalesce(fgas_base_year, year) else year end as fgas_f_year
    from {{ ref('int_trends') }}
),

{% for side, year, fgas_year in [('f', 'year', 'fgas_f_year'), ('e', 'base_year', 'fgas_e_year')] %}
    {{ side }}_rows as (
        select trends.total_id, trends.year as assessed_year, amounts.*
        from (
            select *, {{ year }} as wanted_year, false as is_fluorinated from trends
            union all
            select *, {{ fgas_year }}, true from trends
        ) as trends
        inner join {{ ref('int_key_category_rows') }} as amounts
            on {{ same('trends', 'amounts', 'inventory region pool is_fluorinated') }}
                and trends.wanted_year = amounts.year
    ),
{% endfor %}

both_years as (
    select
        total_id, {{ row }}, own_gas, 0 as e, amount_t as f, tier, is_all_ranged,
        uncertainty as f_uncertainty, null as e_uncertainty
    from f_rows
    union all
    -- Where the year assessed has only a parent, the base year is summed to that parent too.
    select
        total_id, aggregation,
        coalesce(replace(parents.parent_code, '.', ''), e_rows.category),
        coalesce(parents.parent_name, e_rows.name),
        case when parents.parent_code is null then e_rows.gas else e_rows.gas_group end,
        is_land_use, own_gas, amount_t, 0, null, true, null, uncertainty
    from e_rows
    left join {{ ref('int_key_category_parents') }} as parents
        on
            {{ same('e_rows', 'parents', 'inventory region') }} and e_rows.gas_group = parents.gas
            and e_rows.assessed_year = parents.year and {{ is_within('e_rows.code', 'parents.parent_code') }}
            and not (e_rows.is_group and e_rows.code = parents.parent_code)
),

paired as (
    select
        total_id, aggregation, category, name, is_land_use,
        -- Fluorinated gases are ranked together, and a row that has only one of them shows its name.
        case when min(own_gas) = max(own_gas) then min(own_gas) else both_years.gas end as gas,
        sum(e) as e,
        sum(f) as f,
        max(tier) as tier,
        bool_and(is_all_ranged) as is_all_ranged,
        coalesce(max(f_uncertainty), max(e_uncertainty)) as uncertainty
    from both_years
    group by total_id, aggregation, category, name, both_years.gas, is_land_use
),

totalled as (
    select
        *,
        sum(e) over by_assessment as e_total,
        sum(abs(e)) over by_assessment as e_size,
        sum(f) over by_assessment as f_total,
        {{ id_of('total_id, aggregation, land_use') }} as assessment_id
    from paired
    inner join (select total_id, base_edition, has_trend from trends) as choices using (total_id)
    inner join (select true as land_use union all select false) as extents on land_use or not is_land_use
    window by_assessment as (partition by total_id, aggregation, land_use)
),

scored as (
    select
        total_id, assessment_id, land_use, {{ row }}, f, tier, is_all_ranged,
        kinds.*,
        case
            when assessment = 'level' then abs(f)
            -- 2019, Eq. 4.2. Its divisor is the same for all rows, so it leaves the shares as they are.
            when base_edition <> 'ipcc2006' then abs({{ difference('f', 'e') }})
            when e = 0 then abs(f) / nullif(e_size, 0) -- 2006, Eq. 4.3
            -- 2006, Eq. 4.2. Adding 1 to both trends gives the test for dust its scale.
            else abs(e) / e_size * abs({{ difference(
                '(1 + (f - e) / abs(e))', '(1 + (f_total - e_total) / nullif(abs(e_total), 0))'
            ) }})
        end as unweighted,
        case when approach = 1 or unweighted = 0 then unweighted else unweighted * uncertainty end as score
    from totalled
    inner join (
        select 'level' as assessment, 1 as approach
        union all select 'level', 2
        union all select 'trend', 1
        union all select 'trend', 2
    ) as kinds on assessment = 'level' or has_trend
),

-- Under Approach 2, a row with no range has no score. It is listed, and the assessment is incomplete.
shares as (
    select *, score / all_scores as share
    from scored
    inner join (
        select
            assessment_id, assessment, approach,
            sum(score) as all_scores,
            approach = 1 or bool_and(unweighted = 0 or (score is not null and is_all_ranged)) as is_all_assessed
        from scored as each_row
        group by assessment_id, assessment, approach
        having sum(score) > 0
    ) as sums using (assessment_id, assessment, approach)
    where unweighted is not null
),

ranked as (
    select
        *,
        sum(share) over by_share as running_share,
        row_number() over by_share as position
    from shares
    window by_share as (
        partition by assessment_id, assessment, approach
        order by round(share, 12) desc nulls last, category, name, gas, is_land_use
        rows between unbounded preceding and current row
    )
),

judged as (
    select
        ranked.*, trends.inventory, trends.region, trends.year, trends.pool,
        case assessment when 'level' then is_complete else are_both_complete end as has_all_figures,
        coalesce(case when pool = 'CO2e' and approach = 1 then key_category_threshold end, limits.threshold) as cut_off
    from ranked
    inner join trends on ranked.total_id = trends.total_id
    inner join {{ ref('check_limits') }} as limits
        on limits.check_name = case when pool = 'CO2e' then 'key_approach_' || approach else 'key_pollutant' end
)

select
    inventory, region, year, pool, aggregation, land_use, assessment, approach, category, name, gas,
    f as amount_t,
    share,
    case when share is not null then running_share end as cumulative_share,
    case when share is not null then cast(position as int) end as rank,
    case when score is not null then score > 0 and running_share - share < cut_off - 1e-12 end as is_key,
    tier,
    has_all_figures and is_all_assessed as is_complete,
    score is not null as is_assessed
from judged
