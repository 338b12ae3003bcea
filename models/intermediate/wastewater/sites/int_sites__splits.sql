{{ config(materialized='ephemeral') }}
-- Each industry's mix of pathways, by flow, over the latest version of each consent that states its treatment.
with latest as (
    select * from {{ ref('int_sites__consents') }}
    where industry is not null and has_dates
    qualify dense_rank() over (
        partition by inventory, region, permit_key order by coalesce(try_cast(version as double), 0) desc, version desc
    ) = 1
),

weights as (
    select inventory, region, industry, pathway, discharge, coalesce(sum(flow_m3), 0) as flow_m3, count(*) as consents
    from latest
    where pathway is not null
    group by inventory, region, industry, pathway, discharge
)

select
    *,
    -- By the number of consents, where none of them has a flow.
    coalesce(flow_m3 / nullif(sum(flow_m3) over by_industry, 0), consents / sum(consents) over by_industry) as share
from weights
window by_industry as (partition by inventory, region, industry)
