{{ config(materialized=plumebook.stored_on_spark()) }}
-- Every series with its missing years filled. The user's series rules come first. Then gaps are interpolated, and
-- supporting data, such as factors and shares, keep their first and last values in the years before and after.
with rules as (
    select * from {{ ref('int_series_rules') }}
),

scope_years as (
    select inventory, region, history_year, first_year, last_year, false as of_factors from {{ ref('int_scopes') }}
    union all
    select inventory, '', min(history_year), min(first_year), max(last_year), false
    from {{ ref('int_scopes') }}
    group by inventory
    -- A factor that is given for a country must cover the years of that country's regions.
    union all
    select inventory, country, min(history_year), min(first_year), max(last_year), true
    from {{ ref('int_scopes') }}
    where country <> region
    group by inventory, country
),

-- The first and last year to which each series is filled
spans as (
    select
        given.series_id,
        input_tables.fill as fill_kind,
        least(
            min(given.year),
            min(case
                when {{ table_has('history', 'given.') }} then scope_years.history_year
                else scope_years.first_year
            end)
        ) as first_year,
        greatest(max(given.year), max(scope_years.last_year)) as last_year
    from {{ ref('int_given') }} as given
    inner join {{ ref('input_tables') }} as input_tables on given.input_table = input_tables.input_table
    left join scope_years
        on
            {{ same('given', 'scope_years', 'inventory region') }} and given.year > 0
            and input_tables.fill = 'supporting'
            and (given.input_table = 'factors' or not scope_years.of_factors)
    group by all
),

-- The rows that no `ignore` rule drops
kept as (
    select
        given.series_id,
        given.* {{ without() }} (
            series_id, series_key, family_key, part, input_table, region, precedence, row_inventory,
            {{ series_keys() | join(', ') }}
        ),
        spans.* {{ without() }} (series_id),
        concat_ws('@', cast(given.year as string), nullif(given.row_inventory, '')) as variable_year
    from {{ ref('int_given') }} as given
    inner join spans on given.series_id = spans.series_id
    anti join rules
        on
            given.series_id = rules.series_id
            and rules.rule_name = 'ignore'
            and not rules.is_register
            and given.year between coalesce(rules.first_year, 0) and coalesce(rules.last_year, 9999)
),

rule_years as (
    select
        *,
        {{ each_year('least(edge_year + 1, end_year)', 'greatest(edge_year - 1, end_year)') }} as rule_year
    from rules
    where place = applied_place
),

-- The years that a rule adds before or after the data. edge_year is the year of data that they start from.
extended as (
    select
        kept.*,
        rule_years.rule_year,
        rule_years.rule_name,
        rule_years.direction,
        rule_years.r_squared,
        rule_years.fit_points,
        case
            when kept.value is null then null
            when kept.is_absent and not kept.is_split then 0
            when rule_name = 'hold' then kept.value
            when rule_name = 'trend' then greatest(intercept + slope * rule_year, 0)
            when rule_name = 'mean' then mean_value
            when rule_name = 'growth' then kept.value * power(1 + rate, rule_year - edge_year)
            when rule_name = 'overlap' then indices.index_value * overlap_ratio -- 2006 vol. 1, Eq. 5.1
            else kept.value * indices.index_value / edge_index -- Eq. 5.2
        end as rule_value,
        concat_ws(
            '',
            rule_name || ' rule of ' || rule_years.place,
            case
                when rule_name in ('trend', 'mean', 'overlap') then ', over ' || fit_first_year || '-' || fit_last_year
            end,
            ', with index ' || rule_years.index_name,
            ', from ' || kept.reference || ' (' || edge_year || ')'
        ) as rule_reference
    from rule_years
    inner join kept on rule_years.series_id = kept.series_id and rule_years.edge_year = kept.year
    left join {{ ref('int_series_indices') }} as indices
        on rule_years.index_id = indices.index_id and rule_years.rule_year = indices.year
    where (rule_year - edge_year) * direction > 0
),

{% set own = 'year, value, low, high, notation_key, reference, variable_year' %}
-- The values between which to interpolate: those given, and those that the rules made
anchors as (
    select
        * {{ without() }} ({{ own }}),
        {{ own }},
        year as from_year,
        'given' as rule_name,
        cast(null as double) as r_squared,
        cast(null as bigint) as fit_points
    from kept
    union all
    select
        * {{ without() }} (
            {{ own }}, rule_year, rule_name, direction, r_squared, fit_points, rule_value, rule_reference
        ),
        rule_year,
        rule_value,
        -- A filled value keeps the relative range of the row that it starts from.
        case when value > 0 then rule_value * low / value when low is not null then rule_value end,
        case when value > 0 then rule_value * high / value when high is not null then rule_value + high end,
        case when value is null then notation_key end,
        rule_reference,
        case when rule_name = 'hold' then variable_year else rule_year || '@' || inventory end,
        year,
        rule_name,
        r_squared,
        fit_points
    from extended
),

filled as (
    select
        *,
        -- Do not interpolate between two units or bases, such as tonnes and TJ, or food supplied and food eaten.
        coalesce(
            fill = 'interpolated' and (unit <> next_unit or basis <> next_basis) and value * next_value > 0, false
        ) as changes_basis,
        case
            when fill = 'interpolated' then target_year || '@' || inventory
            else variable_year
        end as filled_variable_year
    from ({{ fill_years(
        'anchors', 'series_id', ['value', 'low', 'high'], carried=['reference', 'unit', 'basis', 'is_absent']
    ) }}) as years
    where fill = 'given' or fill_kind <> 'never'
)

select
    series.* {{ without() }} (series_id),
    inventory,
    is_split,
    target_year as year,
    from_year,
    next_year,
    case when fill = 'interpolated' and value = 0 then next_unit else unit end as unit,
    case when fill = 'interpolated' and value = 0 then next_basis else basis end as basis,
    case when not changes_basis then filled_value end as value,
    filled_low as low,
    filled_high as high,
    case
        -- A key in the last year of a series holds in the later years.
        when fill = 'given' or (fill = 'held' and target_year > year) then notation_key
        when filled_value is null or changes_basis then 'NE'
    end as notation_key,
    changes_basis,
    is_extract,
    rule_name not in ('given', 'hold') as is_ruled,
    is_absent and coalesce(filled_value, 0) = 0 and (fill <> 'interpolated' or next_is_absent) as is_absent,
    case when fill = 'given' then rule_name else fill end as filled_by,
    r_squared,
    fit_points,
    concat_ws('|', series.series_key, nullif(filled_variable_year, '0')) as variable_id,
    case when is_split then series.family_key || '|' || filled_variable_year end as split_id,
    case fill
        when 'given' then reference
        when 'held' then 'held from ' || reference || ' (' || year || ')'
        else
            'interpolated between ' || reference || ' (' || year || ')'
            || ' and ' || next_reference || ' (' || next_year || ')'
    end as reference,
    input_file,
    input_row
from filled
inner join (
    select distinct series_id, series_key, family_key, input_table, region, {{ series_keys() | join(', ') }}
    from {{ ref('int_given') }}
) as series on filled.series_id = series.series_id
