{{ config(materialized='ephemeral') }}
-- The memo items of Tables 1 and 5 and of Summary 2. They are in no total. Our figure replaces a reported one.
{% set cell = 'inventory, region, year, code, gas' %}
with memo_rows as (
    select distinct table_rows.code
    from {{ ref('crt_rows') }} as table_rows
    inner join {{ ref('crt_tables') }} as tables on table_rows.table_name = tables.table_name
    inner join {{ ref('crt_code_roles') }} as roles on {{ is_within('table_rows.code', 'roles.code') }}
    where roles.role = 'memo' and tables.kind = 'sectoral'
),

reported as (
    select * from {{ ref('crt_reported') }} semi join memo_rows using (code)
),

combustion as (
    select * from {{ ref('crt_row_sums') }} where code = '1.A' and value is not null
),

candidates as (
    select
        inventory, region, year, crt_code as code, gas, 1 as choice,
        emissions_t / 1000 as value, co2e_t / 1000 as co2e_kt, notation_key, is_complete
    from {{ ref('fct_bunkers') }}
    inner join {{ ref('categories') }} using (category)
    union all
    select inventory, region, year, '1.D.3', gas, 1, value, value, null, is_complete
    from combustion
    where is_whole and fuel = 'Biomass' and gas = 'CO2'
    union all
    -- Other sectors capture too, so a reported figure stands. A reported key does not.
    select inventory, region, year, '1.D.4', 'CO2', 3, -value, -value, null, true
    from combustion
    where fuel = '' and quantity = 'captured' and value <> 0
    union all
    select
        {{ cell }}, case when count(emissions_t) > 0 then 2 else 4 end,
        sum(emissions_t) / 1000, sum(co2e_t) / 1000, {{ keys_of_sum('coalesce(emissions_t, co2e_t)') }}, true
    from reported
    group by {{ cell }}
),

own as (
    select * from candidates qualify row_number() over (partition by {{ cell }} order by choice) = 1
),

own_with_parents as (
    select *, {{ parent_of('code') }} as parent from own
),

-- A child that a year lacks is missing from its parent, unless the nearest year that has it says it does not occur.
absent as (
    select
        present.inventory, present.region, present.year, present.parent, present.gas,
        min_by(
            others.value is not null or {{ is_gap('others.notation_key') }},
            -- Of two that are as near, the earlier
            abs(others.year - present.year + 0.25)
        ) as lacks_a_child
    from (
        select * from own_with_parents qualify count(*) over (partition by inventory, region, year, parent, gas) = 1
    ) as present
    inner join own_with_parents as others
        on {{ same('present', 'others', 'inventory region parent gas') }} and present.code <> others.code
    group by present.inventory, present.region, present.year, present.parent, present.gas
),

children as (
    select
        inventory, region, year, parent as code, gas,
        -- A parent has two children. Both replace its own figure, and one only fills a blank.
        case when count(*) = 2 and count(value) > 0 then 0 else 5 end as choice,
        sum(value) as value, sum(co2e_kt) as co2e_kt, {{ keys_of_sum() }} as notation_key,
        count(value) = 0
        or bool_and(is_complete and not {{ is_gap('notation_key') }} and not coalesce(lacks_a_child, false))
            as is_complete
    from own_with_parents
    left join absent using (inventory, region, year, parent, gas)
    group by inventory, region, year, parent, gas
),

chosen as (
    select *
    from (select * from own union all select * from children) as both_levels
    semi join memo_rows using (code)
    qualify row_number() over (partition by {{ cell }} order by choice) = 1
),

-- Where our captured CO2 overrules a reported key, the keys of its parts go too.
captured as (
    select * from chosen where choice = 3
)

select {{ cell }}, value, co2e_kt, notation_key, is_complete
from chosen
anti join captured
    on {{ same('chosen', 'captured', 'inventory region year gas') }} and {{ is_below('chosen.code', 'captured.code') }}
