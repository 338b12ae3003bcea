{{ config(materialized='ephemeral') }}
-- The CH4 that is flared and used for energy at each kind of landfill, for Table 5.A: what our estimate subtracts, or
-- else what the inputs give. A cell is NO only where they give nothing, zero or NO.
{% set site = 'inventory, region, year, site' %}
-- A row without a site is for all sites. Recovery whose use is not stated is shown as flared.
with given as (
    select
        {{ site }},
        sum(case when coalesce(item, 'flared') = 'flared' then value end) as flared_t,
        sum(case when item = 'energy' then value end) as energy_t,
        max(case when coalesce(item, 'flared') = 'flared' then notation_key end) as flared_key,
        max(case when coalesce(item, 'energy') = 'energy' then notation_key end) as energy_key,
        bool_or(item is null and value > 0) as has_unstated_use
    from {{ ref('fct_series') }}
    where input_table = 'landfill_gas' and route = 'landfill'
    group by {{ site }}
),

subtracted as (
    select * from {{ ref('fct_landfill_gas') }}
),

-- The inputs may name a kind of site that has no deposits.
sites as (
    select {{ site }} from subtracted
    union
    select {{ site }}
    from given
    inner join {{ ref('waste_sites') }} as kinds using (site)
    semi join (
        select * from {{ ref('fct_coverage') }} where gas = 'CH4' and taken_from = 'calculated'
    ) as ours using (inventory, region, year, category)
),

-- What is recovered at all sites together has no row in a year in which none of them generates CH4.
of_all_sites as (
    select given.*, generating.year is null as is_unplaced
    from given
    left join (select distinct inventory, region, year from subtracted where generated_t > 0) as generating
        on {{ same('given', 'generating') }}
    where given.site is null
),

recovery as (
    select
        sites.inventory, sites.region, sites.year, sites.site,
        {% for use in ['flared', 'energy'] %}
            nullif(coalesce(subtracted.{{ use }}_t, named.{{ use }}_t), 0) as {{ use }}_t,
            case
                when of_all_sites.is_unplaced and of_all_sites.{{ use }}_t > 0 then named.{{ use }}_key
                else coalesce(subtracted.{{ use }}_key, named.{{ use }}_key, of_all_sites.{{ use }}_key, 'NO')
            end as {{ use }}_key,
        {% endfor %}
        named.has_unstated_use or of_all_sites.has_unstated_use as has_unstated_use,
        of_all_sites.is_unplaced
    from sites
    left join subtracted on {{ same('sites', 'subtracted', 'inventory region year site') }}
    left join given as named on {{ same('sites', 'named', 'inventory region year site') }}
    left join of_all_sites on {{ same('sites', 'of_all_sites') }}
)

select
    {{ site }}, flared_t, energy_t, flared_key,
    case when has_unstated_use and (flared_t > 0 or is_unplaced) then 'IE' else energy_key end as energy_key
from recovery
