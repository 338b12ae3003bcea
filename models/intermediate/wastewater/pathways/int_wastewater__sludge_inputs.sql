-- Each row of sludge beside each flow that it is drawn from, with its factors.
with flows as (
    select * from {{ ref('int_wastewater__inputs') }} where method <> 'uk_companies'
),

sludge as (
    select
        *,
        input_table = 'sludge_nitrogen' as is_nitrogen
    from {{ ref('int_series') }}
    where input_table in ('sludge', 'sludge_nitrogen') and not is_absent
),

pairs as (
    select
        flows.inventory, flows.region, flows.year, flows.category,
        flows.method, flows.source, flows.industry, flows.discharge,
        flows.flow_id,
        flows.pathway as flow_pathway,
        -- The 2006 edition spreads sludge over all pathways, so its factor is that of the pathway named.
        case when flows.is_2006 then sludge.pathway else flows.pathway end as pathway,
        concat_ws(
            ' ', nullif(flows.part, ''),
            nullif(sludge.pathway, ''), nullif(sludge.route, ''), nullif(sludge.treatment, ''), sludge.basis
        ) as part,
        sludge.route,
        sludge.basis,
        sludge.is_nitrogen,
        sludge.value as sludge,
        sludge.quantity_id as sludge_id,
        case when sludge.is_nitrogen then flows.tn_kg else flows.tow_kg end as weight_kg
    from sludge
    inner join flows on {{ same('sludge', 'flows', 'inventory region year industry') }}
    left join {{ ref('pathways') }} as named on sludge.pathway = named.pathway
    where
        case
            when sludge.is_nitrogen then flows.is_2006 and flows.category = '5D1' and flows.tn_kg is not null
            else flows.has_tow and (flows.is_2006 or sludge.pathway in ('', flows.pathway))
        end
        -- Beside plants, the 2006 edition leaves sludge with them, unless its row names a pathway outside them.
        and (
            not (flows.is_2006 and flows.method = 'plants')
            or case
                when coalesce(named.reaches_plant, true) then flows.is_measured
                else sludge.pathway = flows.pathway
            end
        )
    -- Otherwise sludge with no pathway is aerobic; an industry with no aerobic pathway shares it among all (Eq. 6.4).
    qualify
        flows.is_2006 or sludge.pathway <> '' or flows.is_aerobic
        or (flows.category = '5D2' and not bool_or(flows.is_aerobic) over (partition by sludge.quantity_id))
)

select * {{ without() }} (pathway, flow_pathway), flow_pathway as pathway
from ({{ with_factors('pairs', ['sludge_factor', 'cod_per_bod'], ['industry', 'pathway', 'route']) }}) as factors
