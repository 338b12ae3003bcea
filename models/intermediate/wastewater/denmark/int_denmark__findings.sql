with fits as (
    select
        *,
        max(points) over (partition by inventory, region, fit) as most_points
    from {{ ref('int_denmark__fits') }}
)

{{ finding(
    'error', 'too_few_points',
    'the regression on [fit] [item] has [points] points, and needs 3. Give more years.',
    'row inventory region'
) }}
from fits
anti join ({{ series_of('recovery_lines') }}) as given_lines
    on {{ same('fits', 'given_lines', 'inventory region') }} and fits.item = given_lines.route
where fit <> 'sludge_stabilisation' and case when fit = 'influent_loads' then most_points else points end < 3

union all
{{ finding(
    'note', 'effluent_in_industrial_method',
    'the industrial method of [region] has the N2O of discharge in [count(*)] years between [min(year)] and [max(year)],
    so effluent_nitrogen of separate industry is left out there.',
    'inventory region', cause='N2O of discharge in both methods', stake=unknown_stake()
) }}
from {{ ref('int_denmark__industrial_years') }}
group by inventory, region
