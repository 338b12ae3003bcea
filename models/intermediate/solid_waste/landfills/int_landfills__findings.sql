-- Closed sites, short histories, missing climates, and recovery beyond generation.
with deposits as (
    select * from {{ ref('int_landfills__inputs') }}
),

-- Sludge is held for as long as there is wastewater, so it says nothing of where the other deposits end.
ends as (
    select
        inventory, region, max(last_year) as last_year,
        coalesce(max(case when amount_table <> 'sludge' then year end), max(year)) as latest_end
    from deposits
    group by inventory, region
),

ended as (
    select inventory, region, category, site as source, amount_series, max(year) as end_year
    from deposits
    group by inventory, region, category, site, amount_series
),

histories as (
    select
        inventory, region, min(year) as first_deposit, least(max(last_year), max(history_end)) as last_year,
        case
            when max(people_reference) is not null then 'population'
            when max(amount_table) = 'waste_generation' then 'waste_generation'
            else 'waste'
        end as extended
    from deposits
    left join (select inventory, region, history_end from {{ ref('int_histories') }}) as known using (inventory, region)
    where amount_table <> 'sludge'
    group by inventory, region
),

people as (
    select inventory, region, min(year) as first_people
    from {{ ref('int_given') }}
    where input_table = 'population'
    group by inventory, region
),

recovered as (
    select *, 'CH4' as gas from {{ ref('int_solid_waste__recovered') }} where route = 'landfill' and landfill_gas > 0
),

sharing as (
    select
        inventory, region, year, category, site as source, 'CH4' as gas,
        sum(recovered_t) as recovered_t, max(generated_t) as generated_t
    from {{ ref('int_landfills__recovery') }}
    group by inventory, region, year, category, site
)

{{ finding(
    'note', 'closed_site',
    '[@amount_series] ends in [end_year], so it is taken as closed: it receives nothing more, and goes on decaying.',
    'inventory region category source', cause='[@amount_series]', stake=unknown_stake()
) }}
from ended
inner join (select inventory, region, last_year from ends) as regions using (inventory, region)
where end_year < last_year

union all
{{ finding(
    'warning', 'deposits_end',
    'all deposits in [region] end in [latest_end], and its landfills run to [last_year] as if closed. If later figures
    are just missing, give them or a series rule, with route landfill if it is on waste; if not, give NO.',
    'inventory region', cause='no later deposits', stake=unknown_stake()
) }}
from ends
-- Later shares without landfill say that nothing goes there.
anti join (
    select distinct inventory, region, year from {{ ref('int_solid_waste__flows') }} where route_split is not null
) as routed
    on {{ same('ends', 'routed', 'inventory region') }} and routed.year > ends.latest_end
where latest_end < last_year

union all
{{ finding(
    'warning', 'short_history',
    'deposits in [region] start in [first_deposit], under 50 years before [last_year], so CH4 from older waste is
    missing. Extend them in series_rules: table [extended], rule [advised], to_year 1950.',
    'inventory region', cause='no earlier deposits', stake=unknown_stake()
) }}
from (
    select
        *,
        case
            when extended = 'population' then 'growth with a rate'
            when first_people <= 1950 then 'driver with index population'
            else 'growth with a rate (or driver with index population, once that reaches 1950)'
        end || case when extended = 'waste' then ', route landfill' else '' end as advised
    from histories
    left join people using (inventory, region)
) as spans
where last_year - first_deposit + 1 < {{ threshold('landfill_history') }}

union all
{{ finding(
    'warning', 'no_climate',
    '[region] has no climate, so its landfills are NE. Give it one in regions: temperate_dry, temperate_wet,
    tropical_dry or tropical_wet.',
    'inventory region', cause='climate', stake=unknown_stake()
) }}
from {{ ref('int_landfills__explained') }}

union all
{{ finding(
    'warning', 'high_recovery',
    '[source] in [region] recovers [#recovered_t] t of CH4 in [year], and generates [#generated_t] t. Check both.',
    'inventory region year category source gas', cause='recovery near generation', stake=tonnes_at_stake('recovered_t')
) }}
from sharing
where {{ exceeds('recovered_t', threshold('high_recovery') ~ ' * generated_t') }}

union all
{{ finding(
    'warning', 'high_recovery',
    'no such landfill generates CH4 in [year], so this recovery is not subtracted. Check its site and the deposits.',
    'row inventory region year gas',
    cause='no landfill to recover from',
    stake=tonnes_at_stake('landfill_gas'),
    left_out='1'
) }}
from recovered
anti join {{ ref('int_landfills__explained') }} as without_climate using (inventory, region)
where landfill_gas_id not in (select landfill_gas_id from {{ ref('int_landfills__recovery') }})

union all
{{ finding(
    'warning', 'not_estimated',
    '[@amount_series] has no figure for [count(distinct year)] years, from [min(year)] to [max(year)], so CH4 from
    [category] lacks those deposits in every later year. Give an estimate for them, or NO.',
    'inventory region category source gas', cause='deposits in [@amount_series]', stake=unknown_stake()
) }}
from (select *, site as source, 'CH4' as gas from deposits where deposited_t is null) as lacking
semi join (select * from deposits where deposited_t is not null) as known using (stream_id)
group by inventory, region, category, source, gas, amount_series

union all
{{ finding(
    'warning', 'short_history',
    'sludge goes to landfill only from [min(year)], where the figures of wastewater in [region] begin, so CH4 from older
    sludge is missing. Carry population back in series_rules, or give sludge of 0 for the year before it began.',
    'inventory region category', cause='no earlier sludge', stake=unknown_stake()
) }}
from deposits
where amount_table = 'sludge' and moved_from is null
group by inventory, region, category
having max(last_year) - min(year) + 1 < {{ threshold('landfill_history') }} and min_by(deposited_t, year) > 0
