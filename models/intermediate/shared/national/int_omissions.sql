-- What a first report lacks. In each sector that is begun, every category and gas for which the IPCC gives a method
-- needs a figure or a key: its own, one below it, or a parent's that holds it. These are no gaps of the total.
{% set scope = 'inventory, region, year' %}
with entries as (
    select * from {{ ref('int_greenhouse_entries') }}
),

methods as (
    select code, base_edition, notation_key, least_input, {{ each_of(words_of('gases')) }} as gas
    from {{ ref('ipcc_methods') }}
),

expected as (
    select {{ scope }}, methods.code, methods.gas, methods.notation_key, methods.least_input
    from (select distinct {{ scope }}, substr(code, 1, 1) as sector from entries) as begun
    inner join (
        select inventory, base_edition as own_edition from {{ ref('int_inventories') }} where gases <> 'pollutants'
    ) as choices using (inventory)
    inner join methods
        on begun.sector = substr(methods.code, 1, 1) and coalesce(methods.base_edition, own_edition) = own_edition
),

-- A gas answers for itself, for the group that it is in, and for the gases of which it is the group.
answers as (
    select given.gas as given_gas, wanted.gas
    from (select distinct gas from entries) as given
    cross join (select distinct gas from methods) as wanted
    left join {{ ref('fluorinated_gases') }} as of_given on given.gas = of_given.fluorinated_gas
    left join {{ ref('fluorinated_gases') }} as of_wanted on wanted.gas = of_wanted.fluorinated_gas
    where
        wanted.gas in (given.gas, of_given.basket) or given.gas = of_wanted.basket
        or (given.gas like 'Unspecified mix%' and contains(given.gas, wanted.gas))
),

relatives as (
    select given.code as given_code, wanted.code, {{ is_below('wanted.code', 'given.code') }} as is_above
    from (select distinct code from entries) as given
    cross join (select distinct code from methods) as wanted
    where {{ is_within('given.code', 'wanted.code') }} or {{ is_below('wanted.code', 'given.code') }}
),

present as (
    select entries.inventory, entries.region, entries.year, relatives.code, answers.gas
    from entries
    inner join relatives on entries.code = relatives.given_code
    inner join answers on entries.gas = answers.given_gas
    where entries.covers_below or not relatives.is_above
),

-- Parents that our inputs cover completely, as a whole energy balance does
wholes as (
    select distinct {{ scope }}, gas, block_code
    from {{ ref('int_estimate_owners') }}
    anti join ({{ rows_of('pieces') }}) as pieces using ({{ scope }}, category)
    where is_whole and is_counted and pool = 'CO2e'
),

omitted as (
    select
        absent.inventory, absent.region, absent.year, absent.code, absent.gas, absent.least_input,
        max(wholes.block_code) as included_in,
        case when count(wholes.block_code) > 0 then 'IE' else max(absent.notation_key) end as notation_key
    from (select * from expected anti join present using ({{ scope }}, code, gas)) as absent
    left join wholes
        on {{ same('absent', 'wholes', 'inventory region year gas') }} and {{ is_below('absent.code', 'block_code') }}
    group by absent.inventory, absent.region, absent.year, absent.code, absent.gas, absent.least_input
),

explained as (
    {{ per_inventory("(select * from " ~ input('explanations') ~ " where about = 'notation_key')") }}
)

select
    omitted.inventory, omitted.region, omitted.year,
    replace(omitted.code, '.', '') as category,
    omitted.code,
    omitted.gas,
    omitted.notation_key,
    omitted.included_in,
    omitted.least_input,
    max_by(explained.text, length(explained.category)) as explanation
from omitted
left join explained
    on
        {{ applies_to('explained', 'omitted') }} and coalesce(explained.year, omitted.year) = omitted.year
        and {{ is_within('omitted.code', 'explained.category') }}
group by
    omitted.inventory, omitted.region, omitted.year, omitted.code, omitted.gas,
    omitted.notation_key, omitted.included_in, omitted.least_input
