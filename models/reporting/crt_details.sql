{{ config(materialized=plumebook.stored_on_spark()) }}
-- The cells of `reported_cells` that still hold. A row of the Party's own has the code "1.A.5.b: its name".
{% set row = 'inventory, region, year, code' %}
{% set cell = row ~ ', fuel, quantity, gas' %}
with given as (
    select
        {{ row }}, name, coalesce(fuel, '') as fuel, quantity, coalesce(gas, '') as gas,
        value, notation_key, share, share_of, coalesce(share_of_fuel, '') as share_of_fuel
    from {{ ref('fct_reported_cells') }}
),

official as (
    select * from given where name is null
),

amounts as (
    select * from {{ ref('crt_amounts') }} semi join given using (inventory, region, year)
),

-- A row's figures describe the part of its emissions that is reported, and so hold only while that is the same.
-- So do the keys of its fuels, and those of a row that did not occur.
changed as (
    select distinct {{ row }}
    from (select {{ cell }}, value as emitted, our_value from amounts) as inventory_cells
    left join official using ({{ cell }})
    where
        fuel = '' and quantity = 'emissions' and share is null
        and gas in (select gas from {{ ref('gases') }} where kind = 'greenhouse')
        and abs(coalesce(emitted, 0) - coalesce(our_value, 0) - coalesce(value, 0))
        > 1e-6 * abs(coalesce(emitted, value, 0)) + 1e-12
),

outdated as (
    select
        {{ row }},
        bool_or(fuel <> '' or (quantity = 'activity' and notation_key = 'NO')) as has_outdated_keys
    from official
    semi join changed using ({{ row }})
    group by {{ row }}
),

-- Shares divide a row only if our own inputs do not.
divided as (
    select distinct wholes.inventory, wholes.region, wholes.year, wholes.share_of
    from (select distinct inventory, region, year, share_of from given) as wholes
    inner join amounts as parts on {{ same('wholes', 'parts') }} and {{ is_below('parts.code', 'wholes.share_of') }}
    where parts.quantity = 'activity' and parts.our_value <> 0
),

of_shares as (
    select
        parts.inventory, parts.region, parts.year, parts.code, parts.name, parts.fuel, parts.quantity, parts.gas,
        parts.share * wholes.value as value,
        wholes.notation_key
    from (select * from given anti join divided using (inventory, region, year, share_of)) as parts
    inner join amounts as wholes
        on
            {{ same('parts', 'wholes', 'inventory region year quantity gas') }}
            and parts.share_of = wholes.code and parts.share_of_fuel = wholes.fuel
),

-- A value is added to the part that we calculate. A key gives way to a figure of ours, and to a key that it lacks.
beside_ours as (
    select
        {{ row }}, name, fuel, quantity, gas, given_value, given_key, value, notation_key,
        case when name is null then our_value end as our_part,
        notation_key is null or {{ has_keys('given_key', 'notation_key') }} as has_our_keys
    from (
        select {{ cell }}, name, value as given_value, notation_key as given_key from given where share is null
    ) as stated
    left join amounts using ({{ cell }})
    left join outdated using ({{ row }})
    where has_outdated_keys is null or (given_key is not null and not has_outdated_keys)
),

overruled as (
    select {{ cell }} from beside_ours where name is null and given_key is not null and (value <> 0 or not has_our_keys)
),

parts as (
    select * from of_shares
    union all
    select {{ row }}, name, fuel, quantity, gas, given_value + coalesce(our_part, 0), null
    from beside_ours
    where given_value is not null and (name is not null or value is null)
    union all
    select
        {{ row }}, name, fuel, quantity, gas, nullif(our_part, 0),
        case when coalesce(our_part, 0) = 0 then given_key end
    from beside_ours
    anti join overruled using ({{ cell }})
    where given_key is not null
),

-- The total of a row that has only its fuels. CO2 from biomass is in no total.
totals as (
    select {{ row }}, name, '' as fuel, quantity, gas, sum(value) as value, cast(null as string) as notation_key
    from parts
    semi join (select quantity from {{ ref('crt_quantities') }} where is_summed) as summed using (quantity)
    where not (fuel = 'Biomass' and gas = 'CO2')
    group by {{ row }}, name, quantity, gas
    having count(value) > 0 and min(fuel) <> ''
),

cells as (
    select * from parts
    union all
    select {{ row }}, name, fuel, quantity, gas, totals.value, totals.notation_key
    from totals
    left join (select {{ cell }}, value as shown from amounts) as shown_cells using ({{ cell }})
    where name is not null or shown is null
)

select
    inventory, region, year,
    concat_ws(': ', code, name) as code,
    fuel, quantity, gas, value, notation_key,
    cells.code as official_code
from cells
