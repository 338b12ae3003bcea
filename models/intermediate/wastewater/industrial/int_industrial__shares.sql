-- Each industry's pathways, with their shares. One whose split is not known has all its load on `unspecified`.
with loads as (
    select inventory, region, year, industry, method from {{ ref('int_industrial__inputs') }}
),

given as (
    select inventory, region, year, industry, pathway, discharge, value, quantity_id
    from ({{ series_of('industrial_pathways') }}) as shares
    where value > 0 or high > 0
),

consented as (
    select * from {{ ref('int_sites__splits') }} where share > 0
),

-- Whose split an industry takes: its own, the consents' or the region's.
chosen as (
    select
        loads.*,
        case
            when loads.method = 'organic_load' then 'overall'
            when has_consents.industry is not null and scopes.industrial_split = 'consents' then 'consents'
            when has_own.industry is not null then 'own'
            when has_consents.industry is not null and has_shared.industry is null then 'consents'
            else 'shared'
        end as split_from
    from loads
    inner join {{ ref('int_scopes') }} as scopes on {{ same('loads', 'scopes', 'inventory region') }}
    left join (select distinct inventory, region, industry from given) as has_own
        on {{ same('loads', 'has_own', 'inventory region') }} and has_own.industry = loads.industry
    left join (select distinct inventory, region, industry from given) as has_shared
        on {{ same('loads', 'has_shared', 'inventory region') }} and has_shared.industry = ''
    left join (select distinct inventory, region, industry from consented) as has_consents
        on {{ same('loads', 'has_consents', 'inventory region') }} and has_consents.industry = loads.industry
)

select
    chosen.inventory,
    chosen.region,
    chosen.year,
    chosen.industry,
    coalesce(given.pathway, consented.pathway, case when split_from = 'overall' then 'overall' end, 'unspecified')
        as pathway,
    coalesce(given.discharge, consented.discharge, 'aquatic') as discharge,
    coalesce(given.value, consented.share, 1) as share,
    given.quantity_id as share_id,
    consented.share is not null as is_consented
from chosen
left join given
    on
        {{ same('chosen', 'given') }}
        and given.industry = case split_from when 'own' then chosen.industry when 'shared' then '' end
left join consented on {{ same('chosen', 'consented', 'inventory region industry') }} and split_from = 'consents'
