-- The IPCC's composition of municipal waste. What it leaves over is inert. Burning needs a figure for plastic.
{% set components = [
    'food', 'garden', 'paper', 'wood', 'textiles', 'nappies', 'rubber_leather', 'plastic', 'metal', 'glass'
] %}
with candidates as (
    select
        regions.inventory, regions.region, published.*,
        2 * cast(published.edition <> regions.base_edition as int) + cast(published.area <> regions.country as int)
            as rank
    from {{ ref('int_solid_waste__regions') }} as regions
    inner join {{ ref('default_waste_composition') }} as published
        on
            published.area in (
                regions.country,
                case published.edition when 'ipcc2006' then regions.composition_area_2006 else regions.area_2019 end
            )
),

chosen as (
    select *
    from (
        select *, min_by(plastic_pct is null, rank) over (partition by inventory, region) as lacks_plastic
        from candidates
    ) as ranked
    cross join (select true as is_burnt union all select false) as uses
    -- Without it, the region's figures of 2019 come first.
    qualify row_number() over (
        partition by inventory, region, is_burnt
        order by
            is_burnt and lacks_plastic and (plastic_pct is null or edition = 'ipcc2006' or rank % 2 = 0),
            is_burnt and plastic_pct is null,
            rank
    ) = 1
),

shares as (
    select
        inventory, region, is_burnt, lacks_plastic, kinds.waste, reference || ', ' || area as reference,
        case kinds.waste
            {% for waste in components %}
                when '{{ waste }}' then {{ waste }}_pct
            {% endfor %}
            when 'inert'
                then round(
                    100
                    {% for component in components %}
                        - coalesce({{ component }}_pct, 0)
                    {% endfor %},
                    6
                )
        end / 100 as share
    from chosen
    cross join {{ ref('waste_kinds') }} as kinds
)

-- Rounding takes some above 100 %.
select
    * {{ without() }} (share),
    share / greatest(round(sum(share) over (partition by inventory, region, is_burnt), 9), 1) as share
from shares
where share > 0
