with loads as (
    select *, industry as source from {{ ref('int_industrial__totals') }}
)

{{ finding(
    'warning', 'trade_effluent_capped',
    'trade effluent is [#100 * trade_share] % of the TOW that it comes from in [year], and is capped at all of it.',
    'row inventory region year', cause='trade effluent above TOW'
) }}
from loads
where {{ exceeds('trade_share', '1') }}

union all
{{ finding(
    'warning', 'trade_effluent_unknown',
    'trade effluent is [trade_key] in [year], so none is deducted and 5D2 is incomplete.',
    'row inventory region year category source', cause='trade effluent is [trade_key]', stake=share_of_scope('1')
) }}
from loads
where trade_key is not null

union all
{{ finding(
    'note', 'organic_load_years',
    '[source] has a load for [year] alone. A driver rule in series_rules scales it to other years by an index.',
    'inventory region year source', cause='a load for one year', stake=unknown_stake()
) }}
from (
    select inventory, region, industry as source, min(year) as year from loads
    where method = 'organic_load'
    group by inventory, region, industry
    having count(*) = 1
) as single_years
