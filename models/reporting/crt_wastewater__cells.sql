{{ config(materialized='ephemeral') }}
-- Table 5.D: the loads, the CH4 recovered, the two parts of N2O, and the additional information.
{% set place = 'inventory, region, year, category' %}
with loads as (
    select * from {{ ref('fct_wastewater_loads') }}
),

keys_of_loads as (
    select {{ place }}, notation_key, substance = 'N' as is_nitrogen, series_key like '%stage=effluent%' as is_effluent
    from {{ ref('fct_series') }}
    where input_table = 'wastewater_loads' and notation_key is not null
),

removed as (
    select
        inventory, region, year, input_table, item, value, notation_key,
        case when industry is null then '5D1' else '5D2' end as category
    from {{ ref('fct_series') }}
    where input_table in ('sludge', 'methane_recovery')
),

-- Recovery that no estimate deducts, such as that on a pathway without a load, is not shown beside the emissions.
deducted as (
    select {{ place }}, factors.value
    from (select * from {{ ref('fct_emission_terms') }} where emissions_t is not null) as terms
    inner join {{ ref('fct_term_factors') }} as factors using (term_id)
    where factors.parameter = 'methane_recovery'
),

-- Where treatment has only a key, there is no implied factor for recovery to distort, so it is shown as it is given.
without_a_figure as (
    select {{ place }}
    from {{ ref('fct_emissions_by_source') }}
    where gas = 'CH4' and stage in ('treatment', 'measured') and category like '5D%'
    group by {{ place }}
    having count(emissions_t) = 0
),

recovered as (
    select * from removed where input_table = 'methane_recovery' and coalesce(value, 0) = 0
    union all
    select * from removed
    semi join deducted on {{ same('removed', 'deducted', 'inventory region year category value') }}
    where input_table = 'methane_recovery' and value <> 0
    union all
    select * from removed
    semi join without_a_figure on {{ same('removed', 'without_a_figure', 'inventory region year category') }}
    where input_table = 'methane_recovery' and value <> 0
),

nitrous_oxide as (
    select
        {{ place }},
        case when stage = 'discharge' then 'effluent' else 'plants' end as quantity,
        emissions_t / 1000 as value,
        -- The key of the nitrogen that enters the plants is that of their N2O.
        case
            when notation_key = 'NA' and coalesce(stage, '') <> 'discharge' then coalesce(influent_key, 'NA')
            else notation_key
        end as notation_key
    from {{ ref('fct_emissions_by_source') }}
    left join (
        select {{ place }}, notation_key as influent_key from keys_of_loads where is_nitrogen and not is_effluent
    ) as influent using ({{ place }})
    where gas = 'N2O' and category like '5D%'
),

cells as (
    select {{ place }}, 'activity' as quantity, tow_kg / 1e6 as value, cast(null as string) as notation_key from loads
    union all
    select {{ place }}, 'sludge', nullif(sludge_kg, 0) / 1e6, null from loads
    union all
    select {{ place }}, 'effluent_n', effluent_n_kg / 1e6, null from loads
    union all
    select {{ place }}, 'activity', null, notation_key from keys_of_loads where not is_nitrogen and not is_effluent
    union all
    select {{ place }}, 'effluent_n', null, notation_key from keys_of_loads where is_nitrogen and is_effluent
    union all
    select {{ place }}, 'sludge', null, notation_key from removed where input_table = 'sludge'
    union all
    -- Recovery is negative. That whose use is not stated is shown as flared, and as included elsewhere under energy.
    select {{ place }}, coalesce(item, 'flared'), -value / 1000, notation_key from recovered
    union all
    select {{ place }}, 'energy', null, 'IE' from recovered where item is null
    union all
    select {{ place }}, quantity, value, notation_key from nitrous_oxide
),

{% set parameters = "('nitrogen_in_protein', 'non_consumed_protein', 'industrial_protein', 'plant_utilisation')" %}
factors as (
    select inventory, region, year, parameter, value as used_value, cast(null as double) as given_value
    from {{ ref('fct_emission_terms') }}
    inner join {{ ref('fct_term_factors') }} using (term_id)
    where category = '5D1' and parameter in {{ parameters }}
    union all
    select inventory, region, year, parameter, null, value
    from {{ ref('fct_series') }}
    where input_table = 'factors' and parameter in {{ parameters }}
),

additional as (
    select inventory, region, year, 'population' as quantity, value / 1000 as value, notation_key
    from {{ ref('fct_series') }}
    where input_table = 'population'
    union all
    select inventory, region, year, 'protein', value * 365 / 1000, notation_key
    from {{ ref('fct_series') }}
    where input_table = 'protein'
    union all
    -- The factor that was used, or else the user's. Of an uplift, that for the wastewater to which it applies.
    select
        inventory, region, year, parameter,
        coalesce(max(used_value), max(given_value)) * case when parameter = 'plant_utilisation' then 100 else 1 end,
        null
    from factors
    group by inventory, region, year, parameter
)

select
    {{ place }},
    categories.crt_code as code,
    cast(null as string) as fuel,
    quantity,
    case when quantity in ('plants', 'effluent') then 'N2O' else '' end as gas,
    value,
    notation_key
from cells
inner join {{ ref('categories') }} as categories using (category)

union all

select inventory, region, year, null, '5.D', null, quantity, '', value, notation_key from additional
