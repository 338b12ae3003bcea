-- The nitrogen that each point source discharges. That of separate industry is shared among its trades.
with trades as (
    select
        inventory, region, year, industry,
        value / nullif(sum(value) over (partition by inventory, region, year), 0) as trade_share,
        reference
    from ({{ series_of('effluent_trades') }}) as given
    where value > 0
)

select
    works.inventory, works.region, works.year, works.method, works.ef_n2o_discharge, works.ef_n2o_discharge_id,
    case when effluent.item = 'separate_industry' then '5D2' else '5D1' end as category,
    coalesce(trades.industry, effluent.item) as source,
    effluent.value as effluent_nitrogen,
    effluent.quantity_id as effluent_nitrogen_id,
    trades.trade_share,
    trades.reference as trade_reference
from {{ ref('int_denmark__inputs') }} as works
inner join ({{ series_of('effluent_nitrogen') }}) as effluent on {{ same('works', 'effluent') }}
left join trades on {{ same('works', 'trades') }} and effluent.item = 'separate_industry'
-- In these years an industrial method has the N2O of industry's discharge already.
left join {{ ref('int_denmark__industrial_years') }} as industrial_years on {{ same('works', 'industrial_years') }}
where
    not (effluent.item = 'scattered_houses' and works.unconnected = 'protein')
    and not (effluent.item = 'separate_industry' and industrial_years.year is not null)
