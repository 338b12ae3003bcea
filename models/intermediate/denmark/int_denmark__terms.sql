-- The Danish method: NERI Technical Note 208.
with works as (
    select
        works.*,
        'works' as source,
        scopes.unconnected,
        scopes.industrial_method
    from {{ ref('int_denmark__works') }} as works
    inner join {{ ref('int_scopes') }} as scopes on {{ same('works', 'scopes', 'inventory region') }}
),

routes as (
    select inventory, region, route, max(slope) as slope, max(intercept) as intercept
    from (
        select inventory, region, item as route, slope, intercept from {{ ref('int_denmark__fits') }} where fit = 'sludge'
        union all
        select inventory, region, route, null, null from ({{ series_of('recovery_lines') }}) as given_lines
    ) as both_kinds
    group by inventory, region, route
),

-- Table 12: a year with sludge data takes the mean of the data and the line, and any other year the line.
sludge_years as (
    select
        works.*,
        routes.route as part,
        coalesce(
            given_lines.value / (works.methane_potential * 1e-3),
            greatest(routes.intercept + routes.slope * works.year, 0 * routes.slope)
        ) as line_t,
        coalesce((line_t + sludge.dry_t) / 2, line_t, sludge.dry_t) as sludge_t,
        concat_ws(' and ', sludge.reference, coalesce(given_lines.reference, 'a line fitted to sludge')) as sludge_reference
    from works
    inner join routes on {{ same('works', 'routes', 'inventory region') }}
    left join ({{ series_of('recovery_lines') }}) as given_lines on {{ same('works', 'given_lines') }} and routes.route = given_lines.route
    left join (
        select inventory, region, year, route, sum(value) as dry_t, min(reference) as reference
        from {{ ref('int_series') }}
        where input_table = 'sludge' and origin = 'input' and industry = '' and basis = 'dry'
        group by inventory, region, year, route
    ) as sludge on {{ same('works', 'sludge') }} and routes.route = sludge.route
),

not_emitted as (
    select
        *,
        {{ derived(
            'sludge', 'sludge_t', 't dry', "'from ' || sludge_reference", "'denmark', region, year",
            range=default_range('recovery_lines'), is_activity=true
        ) }} as routed_sludge
    from sludge_years
),

trades as (
    select
        inventory, region, year, industry,
        value / nullif(sum(value) over (partition by inventory, region, year), 0) as trade_share,
        reference
    from ({{ series_of('effluent_trades') }}) as given
    where value > 0
),

effluents as (
    select
        works.* {{ without() }} (category, source),
        case when effluent.item = 'separate_industry' then '5D2' else '5D1' end as category,
        coalesce(trades.industry, effluent.item) as source,
        effluent.value as effluent_nitrogen,
        effluent.quantity_id as effluent_nitrogen_id,
        {{ derived(
            'trade_share', 'trades.trade_share', 'fraction', "'the share of this trade in ' || trades.reference",
            'works.region, works.year, trades.industry', maximum='1', when='trades.trade_share is not null'
        ) }} as trade
    from works
    inner join ({{ series_of('effluent_nitrogen') }}) as effluent on {{ same('works', 'effluent') }}
    left join trades on {{ same('works', 'trades') }} and effluent.item = 'separate_industry'
    where
        not (effluent.item = 'scattered_houses' and works.unconnected = 'protein')
        -- An industrial method has the discharge of industry already.
        and not (effluent.item = 'separate_industry' and works.industrial_method is not null)
),

unconnected as (
    select works.* {{ without() }} (source), 'scattered_houses' as source, protein.value as protein, protein.quantity_id as protein_id
    from works
    left join ({{ series_of('protein') }}) as protein on {{ same('works', 'protein') }}
    where works.unconnected = 'protein'
)

{{ term(
    'organics', 'NERI 3', 'CH4', 'treatment', ['b0'], derived=['tow', 'mcf'],
    requires=['bod_per_capita', 'influent_loads', 'industrial_influent', 'sludge_stabilisation'], floor="'net'", tier='2', component='gross'
) }}
from works

union all
{{ term(
    'not_emitted', 'NERI 6', 'CH4', 'treatment', ['methane_potential'], '-1e-3', ['routed_sludge'], by='part', floor="'net'", tier='2',
    component='not_emitted'
) }}
from not_emitted

union all
{{ term(
    'people', 'NERI 11', 'N2O', 'treatment', ['connected_share', 'ef_n2o_per_person'], '1e-6', ['population', 'industrial_protein'],
    requires=['influent_nitrogen', 'industrial_influent_of_n'], tier='2'
) }}
from works

union all
{{ term('effluent', 'NERI 12', 'N2O', 'discharge', ['effluent_nitrogen', 'ef_n2o_discharge'], '44 / 28', ['trade'], tier='2') }}
from effluents

union all
{{ term('effluent', 'NERI 12', 'N2O', 'discharge', requires=['effluent_nitrogen'], tier='2') }}
from (select *, cast(null as double) as effluent_nitrogen from works) as works
anti join (select * from effluents where source = 'works') as reported using (inventory, region, year)

union all
{{ term(
    'protein', 'NERI 12', 'N2O', 'discharge', ['protein', 'nitrogen_in_protein', 'non_consumed_protein', 'ef_n2o_discharge'],
    '365 * 1e-6 * 44 / 28', ['population', 'unconnected_share']
) }}
from unconnected
