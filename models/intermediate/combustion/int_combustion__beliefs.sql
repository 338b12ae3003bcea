-- Which source the user believes, for each plant and year in which they say so.
select
    entries.inventory,
    entries.region,
    entries.year,
    entries.plant,
    max_by(choices.believe, choices.precedence * 2 + cast(choices.year is not null as int)) as believe
from {{ ref('int_combustion__inputs') }} as entries
inner join ({{ per_inventory(input('plant_choices')) }}) as choices
    on
        {{ same('entries', 'choices', 'inventory region plant') }}
        and coalesce(choices.year, entries.year) = entries.year
where choices.believe is not null
group by entries.inventory, entries.region, entries.year, entries.plant
