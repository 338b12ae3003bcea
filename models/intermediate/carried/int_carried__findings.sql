-- Carried emissions that do not count, that count without their fuel, that are lost, or that bunkers may have twice.
{% set cell = 'inventory region year gas' %}
with confidential as (
    select
        cells.region, cells.first_year, cells.last_year, cells.category as code,
        sectors.inventory, sectors.sector, sectors.category, labels.fuel
    from {{ input('reported_cells') }} as cells
    inner join {{ ref('stg_sectors') }} as sectors on cells.category = sectors.crt_code
    inner join {{ ref('crt_fuel_rows') }} as labels on cells.fuel = labels.label
    where cells.quantity = 'activity' and cells.name is null and upper(cells.text) = 'C'
),

-- A submission may itself have an emission beside NO, so this is asked only of a fuel that was confidential.
ended as (
    select distinct burnt.inventory, burnt.region, burnt.year, burnt.fuel, burnt.sector, code, confidential.category
    from ({{ series_of('fuel_use') }}) as burnt
    inner join confidential
        on
            {{ same('burnt', 'confidential', 'inventory region sector fuel') }}
            and burnt.year between coalesce(confidential.first_year, 0) and coalesce(confidential.last_year, 9999)
    where (burnt.value = 0 or burnt.notation_key = 'NO') and not {{ is_held_back('burnt.') }}
),

carried as (
    select * from {{ ref('int_carried__inputs') }} where gives_way_to is null and value > 0
),

-- Those whose emission was hidden too. A parent's remainder holds one only if the total of its row was.
undisclosed as (
    select ended.*, hidden.gas, hidden.label, totals.code is not null as has_hidden_total
    from ended
    inner join {{ ref('int_carried__hidden') }} as hidden
        on
            {{ same('ended', 'hidden', 'inventory region code fuel') }}
            and ended.year between hidden.first_year and hidden.last_year
    left join {{ ref('int_carried__hidden') }} as totals
        on
            {{ same('hidden', 'totals', 'inventory region code gas') }} and totals.label is null
            and ended.year between totals.first_year and totals.last_year
    -- CO2 from biomass is in no remainder.
    where not (ended.fuel = 'biomass' and hidden.gas = 'CO2')
),

in_remainders as (
    select undisclosed.*, carried.value as remainder_t, carried.input_file, carried.input_row, 'remainder' as holder
    from undisclosed
    inner join carried on {{ same('undisclosed', 'carried', cell ~ ' category') }}
    where carried.source = 'remainder'
    union all
    select
        undisclosed.*, parents.amount_t / parents.weight, parents.input_file, parents.input_row,
        case when parents.is_remainder then 'remainder' else 'figure' end
    from undisclosed
    inner join {{ ref('int_reported_owners') }} as parents
        on {{ same('undisclosed', 'parents', cell) }} and {{ is_within('undisclosed.code', 'parents.tree_code') }}
    where
        parents.taken_from = 'reported' and parents.amount_t > 0
        and (undisclosed.code = parents.tree_code or (has_hidden_total and parents.is_remainder))
)

{{ finding(
    'warning', 'carried_unused',
    'these [#value] t of [gas] from [category] in [year] give way to [gives_way_to], and do not count. Write NO in their
    place.',
    'row inventory region year category gas', cause='[gives_way_to]', stake=tonnes_at_stake('value')
) }}
from {{ ref('int_carried__inputs') }}
where gives_way_to is not null and value > 0

union all
{{ finding(
    'warning', 'carried_without_fuel',
    'these [#value] t of [gas] from [fuel] in [source] still count in [year], though fuel_use now has none of that
    confidential fuel. Set this row to 0.',
    'row inventory region year category gas', cause='the fuel does not occur', stake=tonnes_at_stake('value')
) }}
from carried
semi join ended on {{ same('carried', 'ended', 'inventory region year fuel') }} and carried.source = ended.sector

union all
{{ finding(
    'warning', 'carried_without_fuel',
    'this [holder] of [#remainder_t] t of [gas] in [year] still holds the confidential [fuel] of [sector], though
    fuel_use now has none. Set it to 0 if it holds nothing else. Otherwise take that part out of it, and remove the C
    from the emissions of [gas] of [code], [label], in reported_cells for [year] alone: the other years of its row must
    keep it.',
    'row inventory region year category gas', cause='a remainder holds [fuel]', stake=tonnes_at_stake('remainder_t')
) }}
from in_remainders

union all
{{ finding(
    'warning', 'carried_beside_fuel',
    'these [#value] t of [gas] from [fuel] in [source] count in [year], and do not follow the amount that fuel_use has,
    since no factor gives [gas] from it. Give its ef_combustion in factors, and then write NO in this row.',
    'row inventory region year category gas', cause='no factor', stake=tonnes_at_stake('value')
) }}
from carried
semi join ({{ series_of('fuel_use') }}) as burnt
    on
        {{ same('carried', 'burnt', 'inventory region year fuel') }}
        and carried.source = burnt.sector and burnt.value > 0
where gas in ('CO2', 'CH4', 'N2O')

union all
{{ finding(
    'warning', 'carried_beside_load',
    'these [#value] t of [gas] from [category] count in [year], and do not follow the load that wastewater_loads has,
    since no factor gives [gas] from it. Give that factor in factors, and then write NO in this row.',
    'row inventory region year category gas', cause='no factor', stake=tonnes_at_stake('value')
) }}
from carried
semi join ({{ series_of('wastewater_loads') }}) as loads
    on
        {{ same('carried', 'loads', 'inventory region year category') }} and loads.value > 0
        and carried.gas = case loads.substance when 'N' then 'N2O' else 'CH4' end
        and carried.stage = case loads.stage when 'influent' then 'treatment' else 'discharge' end
where carried.source = 'overall'

union all
{{ finding(
    'warning', 'confidential_lost',
    'the confidential [gas] of [lost] in [region] was in [holder], which no longer holds it in [year]. So the total is
    incomplete. Put it back, or [remedy].',
    'inventory region year category gas', cause='[holder]', stake=unknown_stake()
) }}
from (
    select
        inventory, region, year, category, gas, holder,
        {{ listed("concat_ws(' ', code, fuel)") }} as lost,
        case
            when count(fuel) = 0 then 'give a figure or NO in place of its C in reported_emissions'
            when count(fuel) = count(*) then 'give each of these fuels a figure or NO in fuel_use, in place of any C'
            else 'give each of these fuels a figure or NO in fuel_use, and make the category calculated in coverage'
        end as remedy
    from {{ ref('int_carried__unheld') }}
    group by inventory, region, year, category, gas, holder
) as by_holder

-- Those within the national total are in int_overlaps.
union all
{{ finding(
    'warning', 'overlap',
    'our [#emissions_t] t of [gas] from [category] in [region] and the [#other_t] t of [other] are both in that memo
    item in [year], and may be the same emission. [remedy]',
    'inventory region year category gas', cause='[other]', stake=unknown_stake()
) }}
from {{ ref('int_carried__overlaps') }}
where {{ is_memo_item() }}
