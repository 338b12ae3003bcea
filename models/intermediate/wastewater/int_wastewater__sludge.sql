-- Each row of sludge shared among the flows that it is drawn from, with the organics or nitrogen that it takes.
with flows as (
    select * from {{ ref('int_wastewater__flows') }} where method <> 'uk_companies'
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
        flows.* {{ without() }} (part, pathway),
        flows.pathway as flow_pathway,
        -- The 2006 edition spreads sludge over all pathways, so its factor is that of the pathway named.
        case when flows.is_2006 then sludge.pathway else flows.pathway end as pathway,
        concat_ws(' ', nullif(flows.part, ''), nullif(sludge.pathway, ''), nullif(sludge.route, ''), nullif(sludge.treatment, ''), sludge.basis) as part,
        sludge.route,
        sludge.basis,
        sludge.is_nitrogen,
        sludge.value as sludge,
        sludge.quantity_id as sludge_id,
        case when sludge.is_nitrogen then flows.tn_kg else flows.tow_kg end as weight_kg
    from sludge
    inner join flows on {{ same('sludge', 'flows', 'inventory region year industry') }}
    where
        case
            when sludge.is_nitrogen then flows.is_2006 and flows.tn_kg is not null
            else flows.has_tow and (flows.is_2006 or sludge.pathway in ('', flows.pathway))
        end
    -- Otherwise sludge with no pathway is aerobic; an industry with no aerobic pathway shares it among all (Eq. 6.4).
    qualify
        flows.is_2006 or sludge.pathway <> '' or flows.is_aerobic
        or (flows.category = '5D2' and not bool_or(flows.is_aerobic) over (partition by sludge.quantity_id))
),

weighted as (
    select
        *,
        count(*) over by_row as takers,
        coalesce(weight_kg / nullif(sum(weight_kg) over by_row, 0), case when weight_kg = 0 then 1 / count(*) over by_row end) as taken
    from ({{ with_factors('pairs', ['sludge_factor', 'cod_per_bod'], ['category', 'industry', 'pathway', 'route']) }}) as factors
    window by_row as (partition by sludge_id)
),

described as (
    select
        * {{ without() }} (pathway),
        flow_pathway as pathway,
        {{ only_if('sludge_factor', "basis = 'dry'") }},
        {{ only_if('cod_per_bod', "basis = 'BOD' and category = '5D2'") }},
        {{ derived(
            'bod_per_cod', '1 / cod_per_bod', 'ratio', "'one over cod_per_bod'", 'region', when="basis = 'COD' and category = '5D1'"
        ) }} as bod_per_cod,
        {{ derived(
            'sludge_share', 'taken', 'fraction', "'the load of this flow over that of all flows that the sludge comes from'",
            'region, year, source, flow_pathway, discharge, part', maximum='1', when='takers > 1'
        ) }} as sludge_share
    from weighted
)

select
    *,
    -- IPCC 2019, Eq. 6.3b
    {{ product('removed', ['sludge', 'sludge_factor_used', 'cod_per_bod_used'], '1000', ['bod_per_cod', 'sludge_share']) }}
from described
