with flows as (
    select
        given.*,
        case
            when people_reference is not null and amount_origin = 'default' then 'population'
            else amount_table
        end as input_table,
        coalesce(fires.burnt_fraction, 1) as burnt_fraction,
        converted.dry_matter
    from {{ ref('int_solid_waste__flows') }} as given
    left join (
        select inventory, region, year, route, site, part, burnt_fraction
        from {{ ref('int_burning__inputs') }}
        where gas = 'CO2' and is_partly_burnt
    ) as fires
        using (inventory, region, year, route, site, part)
    left join (
        select inventory, region, year, route, site, waste, waste_basis, dry_matter
        from {{ ref('int_solid_waste__dry_matter') }}
    ) as converted
        using (inventory, region, year, route, site, waste, waste_basis)
),

parts as (
    select
        inventory, region, year, route, site, waste, kind, waste_basis, input_table,
        mass_t * burnt_fraction as mass_t,
        notation_key,
        dry_matter
    from flows
    union all
    select
        inventory, region, year, 'unburnt', site, waste, kind, waste_basis, input_table,
        mass_t * (1 - burnt_fraction),
        notation_key,
        null
    from flows
    where burnt_fraction < 1
)

select
    inventory, region, year, route, nullif(site, '') as site, waste, kind, waste_basis as basis, input_table,
    sum(mass_t) as mass_t,
    case when count(mass_t) = 0 then coalesce(max(notation_key), 'NE') end as notation_key,
    max(dry_matter) as dry_matter
from parts
group by inventory, region, year, route, site, waste, kind, waste_basis, input_table
