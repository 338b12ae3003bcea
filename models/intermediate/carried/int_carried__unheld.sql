-- Emissions that a submission keeps confidential, and that are no longer in any figure: the one that held them is gone,
-- and the user has given neither a figure nor NO. A C that the submission's own totals never held is not among them.
{% set cell = 'inventory region year gas' %}
with hidden as (
    select * from {{ ref('int_carried__hidden') }} where is_confidential
),

sectors as (
    select distinct inventory, crt_code as code, category from {{ ref('stg_sectors') }}
),

reported as (
    select * from {{ ref('int_reported_owners') }}
),

-- Where fuel_use has only NO for a category, its confidential fuels are asked about one by one.
without_fuel as (
    select ours.inventory, ours.region, ours.year, ours.gas, ours.tree_code
    from {{ ref('int_estimate_owners') }} as ours
    semi join hidden
        on
            {{ same('ours', 'hidden', 'inventory region gas') }} and ours.tree_code = hidden.code
            and hidden.fuel is not null and ours.year between hidden.first_year and hidden.last_year
    where ours.is_complete and coalesce(ours.emissions_t, 0) = 0
),

reported_keys as (
    select * from reported
    anti join without_fuel using (inventory, region, year, gas, tree_code)
    where is_imported and taken_from = 'reported' and notation_key like '%C%'
),

-- Each is a fuel of a category, or all of a category that is reported. CO2 from biomass is in no total.
secrets as (
    select
        fuels.inventory, fuels.region, fuels.gas, fuels.code, sectors.category, fuels.label, fuels.fuel,
        fuels.first_year, fuels.last_year
    from hidden as fuels
    inner join sectors on {{ same('fuels', 'sectors', 'inventory code') }}
    where fuels.fuel is not null and not (fuels.fuel = 'biomass' and fuels.gas = 'CO2')
    union all
    select inventory, region, gas, tree_code, replace(tree_code, '.', ''), null, null, year, year from reported_keys
),

carried as (
    select * from {{ ref('int_carried__inputs') }} where gives_way_to is null
),

-- An import writes NO for a year without a remainder, but never 0, and never NO in every year.
remainders as (
    select
        inventory, region, year, gas, tree_code,
        taken_from = 'reported' and coalesce(amount_t, 0) <> 0 as still_holds
    from reported
    semi join secrets using (inventory, region, gas)
    where is_rest
    qualify
        amount_t is not null or not is_imported
        or count(amount_t) over (partition by inventory, region, gas, tree_code) = 0
),

-- An import leaves a parent such as 1.A.2 reported for the sake of its remainder, so that row shows where one was.
deleted_remainders as (
    select distinct years.inventory, years.region, years.year, years.gas, stated.category as tree_code
    from (select * from reported semi join secrets using (inventory, region, gas)) as years
    inner join ({{ per_inventory(input('coverage')) }}) as stated
        on
            {{ same('years', 'stated', 'inventory region gas') }}
            and years.year between coalesce(stated.first_year, 0) and coalesce(stated.last_year, 9999)
    anti join reported as rests
        on {{ same('years', 'rests', cell) }} and stated.category = rests.tree_code and rests.is_rest
    where stated.taken_from = 'reported' and stated.category in ('1.A', '1.A.1', '1.A.2', '1.A.3', '1.A.4', '1.A.5')
),

figures as (
    select inventory, region, year, gas, tree_code, taken_from, amount_t / weight as reported_t
    from reported
    semi join secrets using (inventory, region, gas)
    where not is_rest and amount_t > 0
),

-- A category's own figure has lost something if our estimate takes its place and is less.
replaced_by_less as (
    select figures.inventory, figures.region, figures.year, figures.gas, figures.tree_code
    from figures
    inner join {{ ref('int_estimate_owners') }} as ours
        on {{ same('figures', 'ours', cell) }} and {{ is_within('ours.tree_code', 'figures.tree_code') }}
    anti join hidden as totals
        on
            {{ same('figures', 'totals', 'inventory region gas') }} and figures.tree_code = totals.code
            and totals.label is null and figures.year between totals.first_year and totals.last_year
    where figures.taken_from = 'calculated'
    group by figures.inventory, figures.region, figures.year, figures.gas, figures.tree_code, figures.reported_t
    having coalesce(sum(ours.emissions_t), 0) < (1 - 1e-6) * figures.reported_t
),

reported_holders as (
    select *, 'the remainder of ' || tree_code || ' in reported_emissions' as holder, 3 as precedence from remainders
    union all
    select *, false, 'the remainder of ' || tree_code || ' in reported_emissions', 3 from deleted_remainders
    union all
    select inventory, region, year, gas, tree_code, true, 'the reported figure of ' || tree_code, 1
    from figures
    where taken_from = 'reported'
    union all
    select *, false, 'the reported figure of ' || tree_code, 3 from replaced_by_less
),

holders as (
    select secrets.*, above.year, above.still_holds, above.holder, above.precedence, above.tree_code as holder_code
    from secrets
    inner join reported_holders as above
        on {{ same('secrets', 'above', 'inventory region gas') }} and {{ is_within('secrets.code', 'above.tree_code') }}
    union all
    select
        secrets.*, carried.year, coalesce(carried.value > 0, false),
        'the remainder of ' || carried.category || ' in carried_emissions', 2, secrets.code
    from secrets
    inner join carried on {{ same('secrets', 'carried', 'inventory region gas category') }}
    where carried.source = 'remainder' and secrets.fuel is not null
),

-- The nearest figure is the one that held it.
let_go as (
    select inventory, region, year, gas, code, category, label, fuel, holder
    from (
        select * from holders
        where year between first_year and last_year
        qualify row_number() over (
            partition by inventory, region, year, gas, code, label
            order by precedence asc, length(holder_code) desc, still_holds desc
        ) = 1
    ) as nearest
    where not still_holds
),

fuels as (
    select fuel, ipcc_group, factor_fuel <> fuel as is_group from {{ ref('stg_fuels') }}
),

burnt as (
    select
        given.inventory, given.region, given.year, given.sector, given.fuel, sectors.crt_code as code,
        fuels.ipcc_group, fuels.is_group, given.notation_key,
        given.value is null and {{ is_gap('given.notation_key') }} as is_unknown
    from ({{ series_of('fuel_use') }}) as given
    inner join {{ ref('stg_sectors') }} as sectors on {{ same('given', 'sectors', 'inventory sector') }}
    inner join fuels on given.fuel = fuels.fuel
    where given.value > 0 or not {{ is_held_back('given.') }}
),

-- The fuel may be given under another name or sector, once its own row is no longer C.
answered as (
    select let_go.inventory, let_go.region, let_go.year, let_go.code, let_go.label
    from let_go
    inner join fuels on let_go.fuel = fuels.fuel
    inner join burnt
        on
            {{ same('let_go', 'burnt', 'inventory region year') }} and fuels.ipcc_group = burnt.ipcc_group
            and ({{ is_within('burnt.code', 'let_go.code') }} or {{ is_below('let_go.code', 'burnt.code') }})
            and (let_go.fuel = burnt.fuel or fuels.is_group or burnt.is_group or let_go.fuel = 'biomass')
    group by let_go.inventory, let_go.region, let_go.year, let_go.code, let_go.label
    having bool_or(not burnt.is_unknown) and not bool_or(burnt.is_unknown and burnt.fuel = let_go.fuel)
),

unheld as (
    select inventory, region, year, gas, code, category, lower(label) as fuel, holder
    from let_go
    anti join answered using (inventory, region, year, code, label)

    -- Where only a fuel's amount is confidential, its emission has a row of its own.
    union all
    select
        carried.inventory, carried.region, carried.year, carried.gas, burnt.code, carried.category,
        replace(carried.fuel, '_', ' '), 'its row of carried_emissions'
    from carried
    inner join burnt on {{ same('carried', 'burnt', 'inventory region year fuel') }} and carried.source = burnt.sector
    anti join figures
        on
            {{ same('carried', 'figures', cell) }} and figures.taken_from = 'reported'
            and {{ is_within('burnt.code', 'figures.tree_code') }}
    where burnt.notation_key = 'C' and coalesce(carried.value, 0) = 0
)

select
    unheld.*,
    case gases.kind when 'pollutant' then unheld.gas else 'CO2e' end as pool,
    coalesce(categories.crt_code, unheld.code) as tree_code
from unheld
left join {{ ref('gases') }} as gases on unheld.gas = gases.gas
left join {{ ref('categories') }} as categories on unheld.category = categories.category
-- A whole energy balance has every fuel.
anti join {{ ref('int_combustion__wholes') }} as wholes
    on
        {{ same('unheld', 'wholes', 'inventory region year') }} and unheld.fuel is not null
        and wholes.code = substr(unheld.code, 1, 5)
where coalesce(gases.kind, '') <> 'memo' and not {{ is_memo_item('unheld.category') }}
