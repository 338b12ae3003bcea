-- Each industry's organics and nitrogen, and the part of them that goes to public sewers. IPCC 2019 vol. 5, ch. 6.
with gross as (
    select
        *,
        case
            when substance = 'COD' then 1000 * organics_load
            when substance = 'BOD' then 1000 * organics_load * cod_per_bod
            else production_t * wastewater_per_tonne * cod -- Eq. 6.6
        end as gross_tow_kg,
        case
            when nitrogen_is_measured then 1000 * nitrogen_load
            else production_t * wastewater_per_tonne * total_nitrogen -- Eq. 6.13
        end as gross_tn_kg
    from {{ ref('int_industrial__inputs') }}
),

pooled as (
    select *, sum(gross_tow_kg) over (partition by inventory, region, year) as all_tow_kg from gross
)

select
    *,
    -- f: trade effluent over the TOW that it comes from, which is the industry's own or that of all together
    case
        when gross_tow_kg > 0
            then 1000 * coalesce(own_trade, 0) / gross_tow_kg + 1000 * coalesce(pooled_trade, 0) / all_tow_kg
        else 0
    end as trade_share
from pooled
