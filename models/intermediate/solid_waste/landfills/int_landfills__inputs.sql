-- Each deposit, with the parameters of its year. A key other than NE or C means that nothing was deposited.
with deposits as (
    select
        flows.* {{ without() }} (mass_t),
        case
            when {{ is_gap('notation_key') }} then null
            when notation_key is not null then 0
            else flows.mass_t
        end as deposited_t,
        regions.stated_first_year,
        regions.last_year,
        {{ id_of('inventory, region, site, part') }} as stream_id
    from {{ ref('int_solid_waste__flows') }} as flows
    inner join (
        select inventory, region, stated_first_year, last_year from {{ ref('int_solid_waste__regions') }}
    ) as regions
        using (inventory, region)
    where route = 'landfill'
)

select
    *,
    -- Waste without degradable carbon needs no rate.
    case when doc = 0 then 0 else decay_rate end as k,
    delay_months / 12 as delay_years,
    case when decay_rate is not null then printf('decay_rate=%.12f', decay_rate) end as rate_lag,
    printf('delay_months=%.12f ', delay_months) || rate_lag as lag,
    {{ id_of('inventory, lag') }} as lag_id
from (
    {{ with_factors(
        'deposits',
        ['doc', 'docf', 'landfill_mcf', 'decay_rate', 'delay_months'],
        ['route', 'waste', 'site', 'waste_basis'], ranges=true
    ) }}
) as factors
