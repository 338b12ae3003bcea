-- The two approaches side by side, for each fossil group of fuels. IPCC 2006 vol. 2, section 6.8.
-- The sectoral side is all of 1A that counts, before capture. What it has without a fuel is the group `unallocated`.
{% set year = 'inventory, region, year' %}
with reference as (
    select * from {{ ref('int_reference__emissions') }} where fuel_group <> 'biomass'
),

owners as (
    select {{ year }}, category, gas, taken_from = 'calculated' as counts, is_complete
    from {{ ref('int_estimate_owners') }}
    semi join reference using ({{ year }})
    where gas = 'CO2' and category like '1A%'
),

terms as (
    select
        {{ year }}, counts, is_complete,
        coalesce(fuel_group, 'unallocated') as fuel_group,
        case term_name
            when 'floor' then 0
            -- A plant's own figure is net of the capture that it replaces.
            when 'captured' then emissions_t - estimated_t
            else emissions_t
        end as gross_t
    from {{ ref('int_terms') }}
    inner join owners using ({{ year }}, category, gas)
),

parts as (
    select
        {{ year }}, fuel_group, apparent_consumption_tj, non_energy_tj,
        co2_t as reference_t,
        null as sectoral_tj,
        null as sectoral_t,
        null as calculated_t,
        unknown_flows is null and co2_t is not null as is_complete
    from reference

    union all
    select {{ year }}, fuel_group, 0, 0, 0, null, case when counts then gross_t end, gross_t, is_complete or not counts
    from terms
    where fuel_group <> 'biomass' and coalesce(gross_t, 1) <> 0

    union all
    select {{ year }}, ipcc_group, 0, 0, 0, fuel_tj, null, null, true
    from {{ ref('int_combustion__fuel') }}
    inner join (select fuel, ipcc_group from {{ ref('stg_fuels') }}) as fuels using (fuel)
    semi join (select * from owners where counts) as counted using ({{ year }}, category)
    where is_national and fuel_tj > 0 and ipcc_group <> 'biomass'

    union all
    select {{ year }}, 'unallocated', 0, 0, 0, null, emissions_t, null, true
    from {{ ref('int_national_lines') }}
    semi join reference using ({{ year }})
    where not is_ours and gas = 'CO2' and emissions_t <> 0 and {{ is_within('tree_code', "'1.A'") }}
),

by_group as (
    select
        {{ year }}, fuel_group,
        sum(apparent_consumption_tj) as apparent_consumption_tj,
        sum(non_energy_tj) as non_energy_tj,
        sum(reference_t) as reference_co2_t,
        sum(sectoral_tj) as sectoral_tj,
        sum(sectoral_t) as counted_t,
        sum(calculated_t) as calculated_co2_t,
        bool_and(is_complete) as is_complete
    from parts
    group by {{ year }}, fuel_group
),

judged as (
    select
        *,
        -- A group that nothing burns is zero, unless the year has no sectoral figure at all.
        case when count(counted_t) over by_year > 0 then coalesce(counted_t, 0) end as sectoral_co2_t,
        sum(case when fuel_group = 'unallocated' then abs(counted_t) else 0 end) over by_year
        <= {{ threshold('negligible_fuel') }} * sum(counted_t) over by_year as is_allocated
    from by_group
    window by_year as (partition by {{ year }})
)

select
    * {{ without() }} (counted_t),
    case
        when is_allocated and fuel_group <> 'unallocated'
            then 100 * (reference_co2_t - sectoral_co2_t) / nullif(sectoral_co2_t, 0)
    end as difference_pct
from judged
