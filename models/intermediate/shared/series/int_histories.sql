-- The last year of history, for each region that has projections: the year before first_projected_year, or for a
-- scenario without one, the last year in which its baseline has activity data. Region '' is for rows that name none.
with data_ends as (
    select inventory as baseline, region, max(year) as last_data_year
    from {{ ref('int_given') }}
    semi join (select * from {{ ref('input_tables') }} where is_activity) as activities using (input_table)
    where inventory in (select baseline from {{ ref('int_inventories') }})
    group by inventory, region
),

regions as (
    select
        scopes.inventory, scopes.region, scopes.baseline,
        scopes.first_projected_year is not null as is_stated,
        case
            when scopes.first_projected_year is null then data_ends.last_data_year
            else least(scopes.first_projected_year - 1, baselines.last_year)
        end as history_end
    from {{ ref('int_scopes') }} as scopes
    left join {{ ref('int_scopes') }} as baselines
        on scopes.baseline = baselines.inventory and scopes.region = baselines.region
    left join data_ends on {{ same('scopes', 'data_ends', 'baseline region') }}
)

select * from regions where history_end is not null
union all
select inventory, '', baseline, is_stated, max(history_end)
from regions
where history_end is not null
group by inventory, baseline, is_stated
