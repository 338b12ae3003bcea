-- The figures of the tables of series that reach no result in any inventory, each with its fate and the reason.
with uses as (
    select
        series.inventory, series.region, series.input_table, series.series_id, series.year, series.from_year,
        series.filled_by, uses.outcome,
        -- Shares sum to one, so those of one split are used together.
        case when series.split_id is null then series.series_key else series.family_key end as used_key
    from {{ ref('int_series') }} as series
    inner join (select distinct quantity_id, outcome from {{ ref('int_input_uses') }}) as uses using (quantity_id)
),

given as (
    select *, case when is_split then family_key else series_key end as used_key from {{ ref('int_given') }}
),

-- The years of each series that a term needs. A fitted value needs them all, and a held value the year that it is from.
needs as (
    select distinct
        inventory, used_key, outcome,
        case
            when filled_by in ('trend', 'mean', 'overlap') then 0
            when filled_by = 'interpolated' then year
            else from_year
        end as first_year,
        case when filled_by in ('trend', 'mean', 'overlap') then 9999 else first_year end as last_year
    from uses

    -- A rule that fills a series from an index needs the index.
    union all
    select distinct
        rules.inventory, indices.used_key, uses.outcome,
        case when rules.rule_name = 'driver' then least(rules.edge_year, uses.year) else 0 end,
        case when rules.rule_name = 'driver' then greatest(rules.edge_year, uses.year) else 9999 end
    from {{ ref('int_series_rules') }} as rules
    inner join uses on rules.series_id = uses.series_id and uses.filled_by <> 'given'
    inner join (
        select distinct used_key, series_id as index_id from given where input_table = 'indices'
        union all
        select distinct used_key, {{ id_of('inventory, region, input_table') }} from given
        where {{ table_has('is_index') }}
    ) as indices on rules.index_id = indices.index_id
    where rules.place = rules.applied_place and rules.uses_index
),

-- A figure gives its own year, and a part of each year between it and its neighbours.
kept as (
    select
        *,
        coalesce(lag(year) over by_year, -1) as year_before,
        coalesce(lead(year) over by_year, 10000) as year_after
    from given
    anti join (
        select series_id as ruled_id, first_year, last_year from {{ ref('int_series_rules') }}
        where rule_name = 'ignore' and not is_register
    ) as rules on series_id = ruled_id and year between coalesce(first_year, 0) and coalesce(last_year, 9999)
    window by_year as (partition by series_id order by year)
),

judged as (
    select
        kept.input_file, kept.input_row, kept.series_key, kept.year,
        bool_or(needs.outcome = 'used' and warned.input_row is null) as is_used,
        bool_or(needs.outcome = 'replaced') as is_replaced,
        bool_or(needs.outcome = 'not_estimated') as is_not_estimated,
        count(needs.outcome) > 0 as is_in_ledger,
        min(warned.check_name) as check_name
    from kept
    left join needs
        on
            {{ same('kept', 'needs', 'inventory used_key') }}
            and needs.last_year > kept.year_before and needs.first_year < kept.year_after
    left join (select * from {{ ref('int_finding_details') }} where left_out > 0) as warned
        on
            {{ same('kept', 'warned', 'inventory input_file input_row year') }}
            and kept.fuel in ('', coalesce(warned.fuel, kept.fuel)) and kept.gas in ('', coalesce(warned.gas, kept.gas))
    where not kept.is_absent
    group by kept.input_file, kept.input_row, kept.series_key, kept.year
)

select
    figures.input_file, figures.input_row, figures.input_table, nullif(figures.region, '') as region, figures.year,
    figures.given_unit, figures.given_value, figures.{{ series_keys() | join(', figures.') }},
    trim(translate(substr(figures.row_key, length(figures.input_table || figures.region) + 2), '|=', '  ')) as named,
    case
        when judged.year is null or judged.is_replaced then 'replaced'
        when judged.check_name is not null or judged.is_not_estimated then 'unmapped'
        else 'outside_scope'
    end as fate,
    case
        when judged.year is null then 'figures that another row replaces, or a rule ignores'
        when judged.is_replaced then 'figures whose emissions are measured, carried or included elsewhere'
        when judged.check_name is not null then 'figures with the finding ' || judged.check_name
        when judged.is_not_estimated then 'figures whose emissions are not estimated'
        else 'figures that no estimate takes'
    end as reason
from {{ ref('int_observations') }} as figures
left join judged
    on {{ same('figures', 'judged', 'input_file input_row series_key') }} and coalesce(figures.year, 0) = judged.year
left join (select distinct input_table, region, true as is_taken from uses) as taken
    on {{ same('figures', 'taken', 'input_table region') }}
where
    not figures.is_left_out and not coalesce(judged.is_used, false)
    -- A zero or a notation key often makes no term. It has done its work if its table is read at all.
    and not (
        coalesce(figures.value, 0) = 0 and judged.year is not null and judged.check_name is null
        and (judged.is_in_ledger or coalesce(taken.is_taken, false))
    )
