-- depends_on: {{ ref('int_input_findings') }}
-- Each series rule with each series that it applies to, once backwards in time (direction -1) and once forwards (1),
-- with the statistics that it fits. IPCC 2006 vol. 1, section 5.3.3. `place` is the rule's file and row.
with given as (
    select * from {{ ref('int_given') }} where year > 0 and input_table <> 'indices'
),

indices as (
    select * from {{ ref('int_series_indices') }}
),

matches as (
    select
        rules.* {{ without() }} ({{ rule_keys() | join(', ') }}, note, reference, low, high, notation_key, input_table),
        rules.input_table as rule_table,
        series.series_id,
        series.series_key,
        series.input_table,
        series.region,
        series.may_end,
        series.is_per_person,
        {{ filled_keys(series_keys(), 'rules.') }} > 0 as names_keys,
        {{ table_has('gives', 'series.') }} as is_register,
        rules.precedence * 100 + {{ filled_keys(rule_keys(), 'rules.') }} as rank
    from (
        select
            inventory, series_id, series_key, input_table, {{ rule_keys() | join(', ') }},
            bool_or({{ may_end() }}) as may_end,
            bool_or(contains(unit, '/person')) as is_per_person
        from given
        group by all
    ) as series
    inner join ({{ per_inventory(ref('stg_rules')) }}) as rules
        on
            series.inventory = rules.inventory
            and {{ reaches('rules', 'series', rule_keys()) }}
            -- Some shares are computed from a register of plants. To ignore a year of them, ignore the register's rows.
            and (
                series.input_table = rules.input_table
                {% for name, table in series_tables('gives').items() %}
                    or (
                        rules.input_table = '{{ table.gives }}' and series.input_table = '{{ name }}'
                        and rules.rule_name = 'ignore'
                    )
                {% endfor %}
            )
),

kept as (
    select given.*
    from given
    anti join matches
        on
            given.series_id = matches.series_id
            and matches.rule_name = 'ignore'
            and given.year between coalesce(matches.first_year, 0) and coalesce(matches.last_year, 9999)
),

-- A series that may end, as a closed site does, is extended only if it reaches that end of all the series that the rule
-- matches. Projections and a scenario's own rows do not move the end.
neighbours as (
    select matches.inventory, matches.region, matches.place, matches.series_key, matches.may_end
    from matches
    where {{ table_has('may_end') }}
    {% for name, table in series_tables('ends_with').items() %}
        {% set names = table.ends_with | join("', '") %}
        union
        select inventory, region, place, other_key, true
        from matches
        inner join (
            select
                inventory, region,
                max(case when input_table = '{{ table.ends_with[0] }}' then series_key end) as other_key
            from given
            where input_table in ('{{ names }}')
            group by inventory, region
            having count(distinct input_table) = {{ table.ends_with | length }}
        ) as others using (inventory, region)
        where input_table = '{{ name }}' and not names_keys
    {% endfor %}
),

table_ends as (
    select
        neighbours.inventory, neighbours.region, neighbours.place,
        min(case when neighbours.may_end and kept.value > 0 then kept.year end) as table_first_year,
        max(case when kept.year < coalesce(inventories.first_projected_year, 9999) then kept.year end)
            as table_last_year
    from neighbours
    inner join {{ ref('int_inventories') }} as inventories on neighbours.inventory = inventories.inventory
    inner join kept
        on
            neighbours.series_key = kept.series_key
            and coalesce(inventories.baseline, inventories.inventory) = kept.inventory
    group by neighbours.inventory, neighbours.region, neighbours.place
),

-- The index that a rule names: the region's own if there is one, else the one for all regions
indexed as (
    select
        matches.*,
        spans.index_id,
        spans.index_first_year,
        spans.index_last_year
    from matches
    left join (
        select inventory, region, index_name, index_id, min(year) as index_first_year, max(year) as index_last_year
        from indices
        group by all
    ) as spans
        on {{ same('matches', 'spans', 'inventory index_name') }} and spans.region in ('', matches.region)
    qualify dense_rank() over (partition by matches.series_id, matches.place order by spans.region desc) = 1
),

points as (
    select
        indexed.series_id,
        indexed.place,
        kept.year,
        indices.index_value,
        case
            when
                kept.year between coalesce(indexed.first_year, 0) and coalesce(indexed.last_year, 9999)
                and (kept.is_split or not kept.is_absent)
                then kept.value
        end as value
    from indexed
    inner join kept on indexed.series_id = kept.series_id
    left join indices on indexed.index_id = indices.index_id and kept.year = indices.year
),

fits as (
    select
        series_id,
        place,
        min(year) as data_first_year,
        max(year) as data_last_year,
        min(case when value is not null then year end) as fit_first_year,
        max(case when value is not null then year end) as fit_last_year,
        count(value) as data_points,
        count(value * nullif(index_value, 0)) as shared_points,
        avg(value) as mean_value,
        {{ slope('value', 'year') }} as slope,
        {{ intercept('value', 'year') }} as intercept,
        {{ correlation('value', 'year') }} as trend_correlation,
        {{ correlation('value', 'index_value') }} as index_correlation,
        avg(value / nullif(index_value, 0)) as overlap_ratio -- Eq. 5.1
    from points
    group by all
),

directed as (
    select
        indexed.*,
        fits.* {{ without() }} (series_id, place),
        directions.direction,
        case directions.direction when 1 then fits.data_last_year else fits.data_first_year end as edge_year,
        coalesce(
            indexed.to_year,
            case directions.direction when 1 then indexed.index_last_year else indexed.index_first_year end
        ) as end_year,
        coalesce(indexed.rule_name <> 'ignore' and (end_year - edge_year) * directions.direction > 0, false)
            as would_go_beyond,
        case directions.direction when 1 then ends.table_last_year else ends.table_first_year end as table_edge_year,
        indexed.may_end and coalesce((table_edge_year - edge_year) * directions.direction > 0, false) as stops_short,
        would_go_beyond and not stops_short as goes_beyond,
        indexed.rule_name in ('surrogate', 'driver', 'overlap') as uses_index,
        case when uses_index then fits.shared_points else fits.data_points end as fit_points,
        case indexed.rule_name
            when 'trend' then fits.trend_correlation
            when 'surrogate' then fits.index_correlation
        end as correlation,
        coalesce(indexed.min_r2, {{ threshold('surrogate_r2') }}) as least_r2
    from indexed
    left join fits on {{ same('indexed', 'fits', 'series_id place') }}
    left join table_ends as ends on {{ same('indexed', 'ends', 'inventory region place') }}
    cross join (select 1 as direction union all select -1) as directions
),

judged as (
    select
        directed.*,
        indices.index_value as edge_index,
        correlation * correlation as r_squared,
        coalesce(rule_name <> 'surrogate' or (correlation > 0 and r_squared > least_r2), false) as fits_well,
        case
            when rule_name = 'ignore' and edge_year is null and not is_register then 'it ignores every year'
            when rule_name = 'ignore' then null
            when is_register then 'registers are never filled; only ignore applies'
            when uses_index and directed.index_id is null then 'its index is not in indices'
            when not goes_beyond then null
            when rule_name in ('trend', 'surrogate') and fit_points < 3
                then 'it has ' || fit_points || ' points to fit, and needs 3'
            when rule_name in ('mean', 'overlap') and fit_points < 1 then 'it has no year with data to work from'
            when uses_index and end_year not between index_first_year and index_last_year
                then
                    'its index runs from ' || index_first_year || ' to ' || index_last_year
                    || ', and does not reach ' || end_year
            when rule_name in ('surrogate', 'driver') and coalesce(indices.index_value, 0) = 0
                then 'its index has no value above zero for ' || edge_year || ', where the data end'
        end as problem,
        goes_beyond and fits_well and problem is null as is_usable
    from directed
    left join indices on directed.index_id = indices.index_id and directed.edge_year = indices.year
),

-- Of the usable rules for one series and direction, the inventory's own wins, then the one that fills most keys.
ranked as (
    select
        *,
        is_usable and rank = max(case when is_usable then rank end) over (partition by series_id, direction) as is_best
    from judged
)

select
    *,
    case
        when is_best then min(case when is_best then place end) over (partition by series_id, direction)
    end as applied_place
from ranked
