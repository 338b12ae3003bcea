{{ config(materialized='ephemeral') }}
-- Each flow of waste on the basis of its table: dry in Table 5.B, and wet in Tables 5.A and 5.C.
with compost as (
    select threshold as usual_dry_matter from {{ ref('check_limits') }} where check_name = 'dry_share_of_compost'
),

converted as (
    select
        inventory, region, year, route, site, kind, notation_key,
        mass_t as given_t,
        case when route in ('composting', 'anaerobic_digestion') then 'dry' else 'wet' end as table_basis,
        case
            when basis = table_basis or mass_t = 0 then mass_t
            when table_basis = 'dry' then mass_t * coalesce(dry_matter, usual_dry_matter)
            else mass_t / nullif(dry_matter, 0)
        end as converted_t
    from {{ ref('fct_waste_flows') }}
    cross join compost
)

select
    inventory, region, year, route, site, kind, given_t,
    converted_t as mass_t,
    case when converted_t is null then coalesce(notation_key, 'NE') end as notation_key
from converted
