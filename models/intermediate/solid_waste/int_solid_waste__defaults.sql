-- Default factors for the routes, wastes and sites that each region has.
with used as (
    select distinct inventory, region, route, waste, site, waste_basis
    from {{ ref('int_solid_waste__flows') }}
    where category is not null
),

published as (
    select distinct
        used.inventory, used.region, factors.parameter,
        {% for key in ['route', 'waste', 'site', 'waste_basis', 'gas'] %}
            factors.{{ key }},
        {% endfor %}
        factors.value, factors.low, factors.high, factors.figure, factors.reference
    from used
    inner join {{ ref('int_solid_waste__regions') }} as regions using (inventory, region)
    inner join {{ ref('waste_factors') }} as factors
        on
            factors.for_route in (
                used.route, case when used.route in ('incineration', 'open_burning') then 'burning' end
            )
            -- Table 5.A shows dry deposits as wet mass.
            or (factors.parameter = 'dry_matter' and used.route = 'landfill' and used.waste_basis = 'dry')
    where
        coalesce(factors.waste, used.waste) = used.waste and coalesce(factors.site, used.site) = used.site
        and coalesce(factors.edition, regions.base_edition) = regions.base_edition
        and (factors.climate is null or factors.climate = regions.climate)
)

select *, 2 * cast(waste is not null as int) + cast(site is not null as int) as rank from published
