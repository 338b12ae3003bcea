-- One row for each cause. Findings that differ only in their numbers, years, sources or asides are folded into the largest.
{% set keys = 'severity, check_name, inventory, region, cause_category, gas, input_file, is_accepted, accepted_reason, cause' %}
with details as (
    select
        *,
        -- A fuel without a factor lacks it in every category.
        case when check_name <> 'not_estimated' or message not like '%want of ef_combustion%' then category end as cause_category,
        case
            when severity = 'error' or check_name in ('extract', 'unknown_table', 'unknown_column', 'unknown_category', 'acceptance_unused')
                then concat_ws('|', input_row, input_column, year, source, message)
            when check_name = 'not_estimated' then split_part(message, ' from ', 1) || split_part(message, ') is ', 2)
            else {{ replace_all("replace(message, coalesce(source, '|'), '')", '[(][^)]*[)]|[ -]-?[0-9][0-9.,]*( |$|[,.;-][0-9]*)', ' ') }}
        end as cause
    from {{ ref('int_finding_stakes') }}
),

folded as (
    select
        {{ keys }},
        count(*) as occurrences,
        min(year) as first_year,
        max(year) as last_year,
        {{ listed('source') }} as sources
    from details
    group by {{ keys }}
),

largest as (
    select * from details
    qualify row_number() over (
        partition by {{ keys }} order by round(at_stake_co2e_t, 3) desc nulls last, year desc nulls last, input_row nulls last, message, source
    ) = 1
)

select
    largest.severity, largest.check_name, largest.inventory, largest.region, largest.year, largest.category, largest.gas, largest.source,
    largest.input_file, largest.input_row, largest.input_column,
    concat_ws(
        '',
        case
            when largest.check_name <> 'not_estimated' or length(split_part(largest.message, ' from ', 1)) < 100 then largest.message
            else case when largest.message like '%CH4%' then 'Everything' else 'Air pollution' end
                || substr(largest.message, length(split_part(largest.message, ' from ', 1)) + 1)
        end,
        case when folded.occurrences > 1 then ' And ' || (folded.occurrences - 1) || ' more like it' end,
        case when folded.first_year < folded.last_year then ', in ' || folded.first_year || '-' || folded.last_year end,
        case when contains(folded.sources, ', ') then ', for ' || folded.sources end,
        case when folded.occurrences > 1 then '.' end
    ) as message,
    largest.is_accepted, largest.accepted_reason,
    cast(folded.occurrences as int) as occurrences,
    folded.first_year, folded.last_year,
    largest.at_stake_co2e_t
from largest
inner join folded on {% for key in keys.split(', ') %}largest.{{ key }} is not distinct from folded.{{ key }}{{ ' and ' if not loop.last }}{% endfor %}
