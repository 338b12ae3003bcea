-- Tonnes of CH4 for a tonne of dry sludge on each route: Ricardo 2021, section 2.2.1.
with rated as (
    select
        *,
        case
            when is_works then null
            when route in ('landfill', 'incineration', 'incineration_onsite') then null -- These are in 5A and 5C.
            when route = 'sea' then sludge_factor * b0 * mcf_discharge
            when route in ('composting', 'composting_onsite') then ef_composting / 1000
            when route <> 'other' then company_returns
        end as own_rate
    from {{ ref('int_uk__sludge_inputs') }}
),

averaged as (
    select
        *,
        sum(sludge_t * own_rate) over by_year
        / nullif(sum(case when own_rate is not null then sludge_t end) over by_year, 0)
            as mean_rate
    from rated
    window by_year as (partition by inventory, region, year)
)

select *, case when route = 'other' then mean_rate else own_rate end as rate
from averaged
