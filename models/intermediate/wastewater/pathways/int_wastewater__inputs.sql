-- The flows of every wastewater method, with the factors of their pathway and discharge.
with flows as (
    {{ rows_of('loads', load_columns()) }}
),

own_sludge as (
    select distinct inventory, region, year, industry, pathway
    from ({{ series_of('sludge') }}) as sludge
    where value > 0
)

select
    factors.*,
    {{ id_of(flow_keys('factors.')) }} as flow_id,
    -- The UK takes the 2006 method for its septic tanks in every edition.
    scopes.base_edition = 'ipcc2006' or factors.method = 'uk_companies' as is_2006,
    coalesce(pathways.is_aerobic, false) as is_aerobic,
    -- Eq. 6.3c is for domestic tanks whose sludge the user does not give, and is not in the 2006 edition.
    coalesce(pathways.is_septic, false) and factors.category = '5D1' and not is_2006 and own_sludge.year is null
        as is_septic,
    factors.pathway = 'soil' and not scopes.counts_soil as is_outside,
    discharges.is_soil and not scopes.counts_soil as discharges_outside,
    factors.pathway <> 'overall' and (
        coalesce(pathways.is_untreated, not is_2006) or factors.pathway = 'unspecified'
        or not (is_2006 or (factors.category = '5D2' and scopes.industrial_discharge = 'untreated'))
    ) as has_discharge_ch4,
    -- The 2006 edition has no industrial N2O, unless the user gives both a load and a factor.
    case when is_2006 then factors.category = '5D2' and is_measured and ef_n2o_plant_is_own else true end
    and not is_outside and factors.pathway <> 'overall' as has_plant_n2o,
    case
        when is_2006 then factors.category = '5D1' or (is_measured and ef_n2o_discharge_is_own)
        else not discharges_outside
    end
    and factors.pathway <> 'overall' as has_discharge_n2o,
    discharges.ch4_tier,
    discharges.n2o_tier
from ({{ with_factors(
    'flows',
    [
        'b0', 'mcf', 'tow_removed', 'mcf_discharge',
        'ef_n2o_plant', 'n_removed', 'ef_n2o_discharge', 'ef_n2o_per_person',
        'septic_compliance', 'septic_sludge_removed', 'septic_sludge_to_plants'
    ],
    ['industry', 'pathway', 'discharge', 'plant']
) }}) as factors
inner join {{ ref('int_scopes') }} as scopes on {{ same('factors', 'scopes', 'inventory region') }}
left join {{ ref('pathways') }} as pathways on factors.pathway = pathways.pathway
left join {{ ref('discharges') }} as discharges on factors.discharge = discharges.discharge
left join own_sludge on {{ same('factors', 'own_sludge', 'inventory region year industry pathway') }}
