-- A site's part of the CH4 that is recovered from its pathway, by its organics. Its other terms are its own.
with pathways as (
    select
        *,
        tow_kg / nullif(sum(tow_kg) over (partition by inventory, region, year, category, source, pathway), 0) as share
    from {{ ref('int_wastewater__loads') }}
    semi join {{ ref('int_wastewater__recovery') }} as recovery
        using (inventory, region, year, category, source, pathway)
)

select
    inventory, region, year, category, source, pathway,
    '' as discharge,
    'treatment' as stage,
    plant as site,
    sum(share) as share
from pathways
where plant <> ''
group by inventory, region, year, category, source, pathway, plant
