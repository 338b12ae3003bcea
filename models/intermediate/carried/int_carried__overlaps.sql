-- A figure that is carried for a group of fuels, or for all waste together, beside our estimate of a part of it.
with carried as (
    select given.*, fuels.ipcc_group
    from {{ ref('int_carried__inputs') }} as given
    left join {{ ref('stg_fuels') }} as fuels on given.fuel = fuels.fuel
    where
        given.gives_way_to is null and given.value > 0
        and (fuels.factor_fuel <> fuels.fuel or given.source = 'unspecified')
)

select
    carried.inventory, carried.region, carried.year, carried.category, carried.gas,
    sum(terms.emissions_t) as emissions_t,
    carried.category as other_category,
    'what is carried for ' || concat_ws(' ', carried.source, nullif(carried.fuel, '')) as other,
    carried.value as other_t
from carried
inner join {{ ref('int_emission_terms') }} as terms
    on {{ same('carried', 'terms', 'inventory region year category gas') }}
where
    terms.method not in ('carried', 'measured')
    and (
        (terms.source = carried.source and terms.fuel_group = carried.ipcc_group)
        or (carried.source = 'unspecified' and terms.part not like '%from wastewater%')
    )
group by all
having sum(terms.emissions_t) > 0
