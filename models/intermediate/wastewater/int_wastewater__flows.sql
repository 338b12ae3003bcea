-- The flows of every wastewater method, with the factors of their pathway and discharge.
with flows as (
    {% for method in ['domestic', 'plants', 'industrial', 'sites', 'uk'] %}
        {{ 'union all' if not loop.first }}
        select {{ flow_columns() }} from {{ ref('int_' ~ method ~ '__flows') }}
    {% endfor %}
),

own_sludge as (
    select distinct inventory, region, year, industry, pathway from ({{ series_of('sludge') }}) as sludge where value > 0
),

described as (
    select
        factors.*,
        scopes.base_edition = 'ipcc2006' as is_2006,
        coalesce(pathways.is_aerobic, false) as is_aerobic,
        -- Eq. 6.3c is for domestic tanks whose sludge the user does not give, and is not in the 2006 edition.
        coalesce(pathways.is_septic, false) and factors.category = '5D1' and not is_2006 and own_sludge.year is null as is_septic,
        factors.pathway = 'soil' and not scopes.counts_soil as is_outside,
        discharges.is_soil and not scopes.counts_soil as discharges_outside,
        factors.pathway <> 'overall' and (
            coalesce(pathways.is_untreated, not is_2006) or factors.pathway = 'unspecified'
            or not (is_2006 or (factors.category = '5D2' and scopes.industrial_discharge = 'untreated'))
        ) as has_discharge_ch4,
        discharges.ch4_tier,
        discharges.n2o_tier
    from ({{ with_factors(
        'flows',
        [
            'b0', 'mcf', 'tow_removed', 'mcf_discharge', 'ef_n2o_plant', 'n_removed', 'ef_n2o_discharge', 'ef_n2o_per_person',
            'septic_compliance', 'septic_sludge_removed', 'septic_sludge_to_plants'
        ],
        ['category', 'industry', 'pathway', 'discharge']
    ) }}) as factors
    inner join {{ ref('int_scopes') }} as scopes on {{ same('factors', 'scopes', 'inventory region') }}
    left join {{ ref('pathways') }} as pathways on factors.pathway = pathways.pathway
    left join {{ ref('discharges') }} as discharges on factors.discharge = discharges.discharge
    left join own_sludge on {{ same('factors', 'own_sludge', 'inventory region year industry pathway') }}
),

-- Septic sludge that goes to works adds to the aerobic pathways, by their TOW.
receiving as (
    select
        *,
        {{ derived(
            'tow_share', 'tow_value / sum(tow_value) over (partition by inventory, region, year)', 'fraction',
            "'the TOW of this flow over that of all aerobic pathways'", 'region, year, pathway, discharge, part', maximum='1'
        ) }} as tow_share
    from described as works
    semi join (select * from described where is_septic and septic_sludge_to_plants > 0) as senders using (inventory, region, year)
    where category = '5D1' and is_aerobic and has_tow and tow_value > 0
),

{% set replaced = 'part, has_tn, ' ~ product_columns('tow') %}
combined as (
    select * {{ without() }} ({{ replaced }}), {{ replaced }}, false as is_transfer from described
    union all
    select
        receiving.* {{ without() }} ({{ replaced }}, tow_share),
        concat_ws(' ', receiving.part, 'sludge of', septic.pathway, septic.discharge, septic.part),
        false,
        {{ product(
            'tow', ['septic.septic_compliance', 'septic.septic_sludge_removed', 'septic.septic_sludge_to_plants'],
            derived=['receiving.tow_share'], load='septic.tow'
        ) }},
        true
    from receiving
    inner join described as septic on {{ same('receiving', 'septic') }}
    where septic.is_septic and septic.has_tow and septic.septic_sludge_to_plants > 0
)

select
    *,
    case when has_tow then tow_value end as tow_kg,
    case when has_tn and not (is_2006 and category = '5D2') then tn_value end as tn_kg
from combined
