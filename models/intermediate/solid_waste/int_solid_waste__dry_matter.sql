-- The dry matter of each waste that is given on another basis than its reporting table has. Table 5.B has dry mass, and
-- Tables 5.A and 5.C have wet mass.
with converted as (
    select
        inventory, region, year, category, method, route, waste, site, waste_basis,
        sum(mass_t) as mass_t
    from {{ ref('int_solid_waste__flows') }}
    where category is not null and waste_basis = case when category like '5B%' then 'wet' else 'dry' end
    group by inventory, region, year, category, method, route, waste, site, waste_basis
)

select *
from ({{ with_factors('converted', ['dry_matter'], ['route', 'waste', 'site', 'waste_basis']) }}) as factors
-- The default factors of composting and digestion assume one moisture for all waste, which Table 5.B then takes too.
where waste_basis = 'dry' or dry_matter_is_own
