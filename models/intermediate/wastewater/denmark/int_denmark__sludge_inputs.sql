-- Each route on which the methane potential of sludge is burnt or recovered, with its line and its data.
with routes as (
    select inventory, region, route, max(slope) as slope, max(intercept) as intercept
    from (
        select inventory, region, item as route, slope, intercept
        from {{ ref('int_denmark__fits') }}
        where fit = 'sludge'
        union all
        select inventory, region, route, null, null from ({{ series_of('recovery_lines') }}) as given_lines
    ) as both_kinds
    group by inventory, region, route
),

sludge as (
    select inventory, region, year, route, sum(value) as dry_t, min(reference) as reference
    from {{ ref('int_series') }}
    where input_table = 'sludge' and origin = 'input' and industry = '' and basis = 'dry'
    group by inventory, region, year, route
)

select
    works.inventory, works.region, works.year, works.category, works.method, works.source,
    works.methane_potential,
    works.methane_potential_id,
    routes.route,
    routes.intercept,
    routes.slope,
    given_lines.value as given_line_ch4_t,
    sludge.dry_t,
    concat_ws(' and ', sludge.reference, coalesce(given_lines.reference, 'a line fitted to sludge')) as sludge_reference
from {{ ref('int_denmark__inputs') }} as works
inner join routes on {{ same('works', 'routes', 'inventory region') }}
left join ({{ series_of('recovery_lines') }}) as given_lines
    on {{ same('works', 'given_lines') }} and routes.route = given_lines.route
left join sludge on {{ same('works', 'sludge') }} and routes.route = sludge.route
