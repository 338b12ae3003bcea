{{ config(materialized=plumebook.stored_on_spark()) }}
-- The cells of `reported_cells` that still hold. A row of the Party's own has the code "1.A.5.b: its name".
{% set row = 'inventory, region, year, code' %}
{% set cell = row ~ ', fuel, quantity, gas' %}
with written as (
    select * from {{ ref('crt_details__written') }}
),

-- A row that has all the activity of another has all that is recovered there too.
given as (
    select *, true as is_written from written
    union all
    select
        whole_rows.inventory, whole_rows.region, whole_rows.year, whole_rows.code, name, whole_rows.fuel,
        recoveries.quantity, '', null, null, null, share, share_of, share_of_fuel, false
    from (select * {{ without() }} (quantity) from written where quantity = 'activity' and share = 1) as whole_rows
    cross join (
        select distinct {{ each_of(words_of('recovered')) }} as quantity
        from {{ ref('crt_columns') }}
        where recovered is not null
    ) as recoveries
    anti join (
        select {{ row }}, coalesce(name, '') as own_name, fuel, quantity from written where share is not null
    ) as stated
        on
            {{ same('whole_rows', 'stated', 'inventory region year code fuel') }}
            and coalesce(whole_rows.name, '') = stated.own_name and recoveries.quantity = stated.quantity
),

official as (
    select * from written where name is null
),

amounts as (
    select * from {{ ref('crt_amounts') }} semi join given using (inventory, region, year)
),

-- A row's figures describe the part of its emissions that is reported, and so hold only while that is the same.
-- So do the keys of its fuels, except C, and those of a row that did not occur.
changed as (
    select distinct {{ row }}
    from (select {{ cell }}, value as emitted, our_value from amounts) as inventory_cells
    left join official using ({{ cell }})
    where
        fuel = '' and quantity = 'emissions' and share is null and whole is null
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

stale_values as (
    select * from {{ ref('crt_details__stale') }}
),

-- Each row beside the inventory's cell in its place, which for a row of the Party's own is the official row's
beside_ours as (
    select
        {{ cell }}, name, given_value, given_key, whole, share, share_of, share_of_fuel, is_written,
        value, notation_key, has_outdated_keys,
        case when name is null then our_value end as our_part,
        case
            when name is null then coalesce(our_value, 0)
            else coalesce(value, official_rest + coalesce(our_value, 0))
        end as whole_now,
        abs(value - coalesce(divided_value, 0)) > 1e-9 * abs(value) as is_undivided,
        notation_key is null or {{ has_keys('given_key', 'notation_key') }} as has_our_keys
    from (
        select
            {{ cell }}, name, value as given_value, notation_key as given_key, whole, share, share_of, share_of_fuel,
            is_written
        from given
    ) as stated
    left join amounts using ({{ cell }})
    left join (select {{ cell }}, value as official_rest from official) as rests using ({{ cell }})
    left join outdated using ({{ row }})
    where not coalesce(is_unknown, false)
),

-- Shares divide what our inputs do not, and add to what those put in the row themselves.
of_shares as (
    select
        parts.inventory, parts.region, parts.year, parts.code, parts.name, parts.fuel, parts.quantity, parts.gas,
        parts.share * (wholes.value - coalesce(wholes.divided_value, 0)) + coalesce(parts.our_part, 0) as value,
        wholes.notation_key,
        wholes.is_complete
    from beside_ours as parts
    inner join amounts as wholes
        on
            {{ same('parts', 'wholes', 'inventory region year quantity gas') }}
            and parts.share_of = wholes.code and parts.share_of_fuel = wholes.fuel
    where
        ((wholes.notation_key is not null or wholes.value = 0) and parts.is_written)
        or abs(wholes.value - coalesce(wholes.divided_value, 0)) > 1e-9 * abs(wholes.value)
),

-- The rows that have a reported gas, and values only for other fuels than ours
partly_reported as (
    select {{ row }}, true as is_partly_reported
    from beside_ours
    where name is null and given_value is not null and whole is null
    group by {{ row }}
    having
        bool_or(fuel = '' and quantity = 'emissions')
        and count(case when fuel <> '' and quantity = 'activity' and given_value > 1e-9 * our_part then 1 end) = 0
),

-- A value adds to the part that we calculate. Where that is shown as all of the cell, the value needs its `whole`,
-- unless it is the fuel behind a reported gas.
of_values as (
    select
        {{ row }}, name, fuel, quantity, gas, given_value + coalesce(our_part, 0) as value,
        cast(null as string) as notation_key, true as is_complete
    from (select * from beside_ours left join partly_reported using ({{ row }})) as cells
    anti join stale_values
        on
            {{ same('cells', 'stale_values', 'inventory region year code fuel quantity gas') }}
            and cells.name is null
    where
        given_value is not null and has_outdated_keys is null
        and (
            name is not null or value is null or whole is not null
            or (is_partly_reported and fuel = '' and quantity = 'activity')
        )
        and (whole is null or abs(whole_now - whole) <= 1e-6 * abs(whole))
),

-- A key gives way to a figure of ours, and to a key that it lacks. So do those below it, if ours does not say where.
overruled as (
    select {{ cell }}, is_undivided
    from beside_ours
    where name is null and given_key is not null and (value <> 0 or not has_our_keys)
),

-- A row that did not occur and now has an emission of ours, as biogenic CO2 from clinical waste,
-- has its activity and other gases in another row.
begun as (
    select distinct {{ row }}, fuel, true as is_begun
    from beside_ours
    where name is null and fuel = '' and quantity = 'emissions' and given_key = 'NO' and our_part > 0
),

of_keys as (
    select
        {{ row }}, name, fuel, quantity, gas, nullif(our_part, 0) as value,
        case
            when our_part <> 0 then null
            when is_begun and given_key = 'NO' and quantity in ('activity', 'emissions') and cells.notation_key is null
                then 'IE'
            else given_key
        end as notation_key,
        given_key <> 'C' or coalesce(our_part, 0) = 0 as is_complete
    from (select * from beside_ours left join begun using ({{ row }}, fuel)) as cells
    anti join overruled
        on
            {{ same('cells', 'overruled', 'inventory region year fuel quantity gas') }}
            and {{ is_within('cells.code', 'overruled.code') }}
            and (cells.code = overruled.code or overruled.is_undivided)
    anti join (select {{ cell }}, coalesce(name, '') as own_name from of_shares) as shared
        on
            {{ same('cells', 'shared', 'inventory region year code fuel quantity gas') }}
            and coalesce(cells.name, '') = shared.own_name
    where
        given_key is not null
        and (not coalesce(has_outdated_keys, false) or (given_key = 'C' and fuel <> '' and our_part is null))
),

-- The tables of a Party have a key for each fuel, so a parent shows ours where it has no figure.
our_keys as (
    select
        {{ row }}, cast(null as string) as name, fuel, quantity, gas, cast(null as double) as value, our_key,
        true as is_complete
    from amounts
    anti join official using ({{ cell }})
    anti join changed using ({{ row }})
    where fuel <> '' and value is null and notation_key is null and our_key is not null
),

parts as (
    select * from of_shares
    union all
    select * from of_values
    union all
    select * from of_keys
    union all
    select * from our_keys
),

-- The total of a row that has only its fuels. CO2 from biomass is in no total.
totals as (
    select
        {{ row }}, name, '' as fuel, quantity, gas, sum(value) as value, cast(null as string) as notation_key,
        bool_and(is_complete and not {{ is_gap('parts.notation_key') }}) as is_complete
    from parts
    semi join (select quantity from {{ ref('crt_quantities') }} where is_summed) as summed using (quantity)
    where not (fuel = 'Biomass' and gas = 'CO2')
    group by {{ row }}, name, quantity, gas
    having count(value) > 0 and min(fuel) <> ''
),

cells as (
    select * from parts
    union all
    select {{ row }}, name, fuel, quantity, gas, totals.value, totals.notation_key, totals.is_complete
    from totals
    left join (select {{ cell }}, value as shown from amounts) as shown_cells using ({{ cell }})
    left join (select distinct {{ row }}, quantity, gas, true as lacks_a_fuel from stale_values) as stale
        using ({{ row }}, quantity, gas)
    where name is not null or (shown is null and lacks_a_fuel is null)
)

select
    inventory, region, year,
    concat_ws(': ', code, name) as code,
    fuel, quantity, gas, value, notation_key, is_complete,
    cells.code as official_code
from cells

-- The memo item of CO2 from biomass repeats that of Table 1.A(a).
union all
select inventory, region, year, '1.D.3', '', quantity, gas, value, notation_key, is_complete, '1.D.3'
from cells
where code = '1.A' and name is null and fuel = 'Biomass' and quantity = 'emissions' and gas = 'CO2' and value > 0
