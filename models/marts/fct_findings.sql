-- One row for each cause. Its cases in other years, sources and rows are folded into the one with the most at stake.
{% set keys = 'severity, check_name, cause, inventory, region, fuel, gases, input_file, accepted_reason' %}
with details as (
    select
        *,
        -- A fuel that lacks a factor lacks it in every category.
        case
            when fuel is null or cause not in (select parameter from {{ ref('parameters') }}) then category
        end as own_category,
        -- Errors are never folded, nor is what is said of a file as such.
        case
            when severity = 'error' or check_name in ('extract', 'acceptance_unused')
                then concat_ws('|', input_row, input_column, year, source, message)
            when cause = check_name and region is null then message
        end as own_case
    from {{ ref('fct_finding_details') }}
),

folded as (
    select
        {{ keys }}, own_category, own_case,
        count(*) as occurrences,
        min(year) as first_year,
        max(year) as last_year,
        {{ listed('source') }} as sources,
        count(distinct source) as source_count
    from details
    group by {{ keys }}, own_category, own_case
),

largest as (
    select * from details
    qualify row_number() over (
        partition by {{ keys }}, own_category, own_case
        order by round(at_stake_co2e_t, 3) desc nulls last, year desc nulls last, input_row nulls last, message, source
    ) = 1
)

select
    largest.severity, largest.check_name, largest.inventory, largest.region, largest.year, largest.category,
    largest.gas, largest.source, largest.input_file, largest.input_row, largest.input_column,
    concat_ws(
        '',
        largest.message,
        case when folded.occurrences > 1 then ' And ' || (folded.occurrences - 1) || ' more like it' end,
        case when folded.first_year < folded.last_year then ', in ' || folded.first_year || '-' || folded.last_year end,
        case when folded.source_count > 1 then ', for ' || folded.sources end,
        case when folded.occurrences > 1 then '.' end
    ) as message,
    largest.is_accepted, largest.accepted_reason,
    cast(folded.occurrences as int) as occurrences,
    folded.first_year, folded.last_year,
    largest.at_stake_co2e_t, largest.cause, largest.scope, largest.fuel, largest.gases
from largest
inner join folded
    on
        {% for key in keys.split(', ') + ['own_category', 'own_case'] %}
            {{ 'and' if not loop.first }} largest.{{ key }} is not distinct from folded.{{ key }}
        {% endfor %}
