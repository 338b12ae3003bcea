-- The tier of each kind of landfill in each year: the lowest of the wastes that decay in it. IPCC 2006 vol. 5, section
-- 3.2.1. Tier 2 needs the country's own deposits over ten years, at whatever sites. Tier 3 needs its parameters too.
with deposits as (
    select * from {{ ref('int_landfills__inputs') }}
),

spans as (
    select inventory, region, given_kind, max(year) - min(year) + 1 as own_years
    from (
        select *, case when origin like 'of %' then 'municipal' else kind end as given_kind from deposits
    ) as kinds
    left join (select inventory, region, history_end from {{ ref('int_histories') }}) as ends using (inventory, region)
    where
        amount_origin = 'input' and amount > 0 and year <= coalesce(history_end, year)
        and coalesce(route_share_reference, '') not like 'IPCC%'
    group by inventory, region, given_kind
),

-- Other wastes are judged with the municipal waste, where its record is the longer.
judged as (
    select
        deposits.inventory, deposits.region, deposits.site, deposits.year,
        deposits.deposited_t * deposits.doc > 0 as decays,
        case
            when coalesce(greatest(own.own_years, municipal.own_years), 0) < {{ threshold('landfill_tier_2') }} then 1
            when deposits.doc_is_own and deposits.docf_is_own and deposits.decay_rate_is_own then 3
            else 2
        end as tier
    from deposits
    left join spans as own
        on
            {{ same('deposits', 'own', 'inventory region') }}
            and deposits.kind = own.given_kind and deposits.origin not like 'of %'
    left join spans as municipal
        on {{ same('deposits', 'municipal', 'inventory region') }} and municipal.given_kind = 'municipal'
),

by_year as (
    select inventory, region, site, year, min(case when decays then tier end) as decaying_tier, min(tier) as any_tier
    from judged
    group by inventory, region, site, year
)

select
    sites.*,
    coalesce(min(decaying_tier) over until_now, min(any_tier) over until_now) as site_tier
from {{ ref('int_landfills__sites') }} as sites
left join by_year on {{ same('sites', 'by_year', 'inventory region site year') }}
window until_now as (
    partition by sites.inventory, sites.region, sites.site
    order by sites.year
    rows between unbounded preceding and current row
)
