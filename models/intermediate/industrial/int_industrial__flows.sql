-- Each industry's organics and nitrogen on each of its pathways, after trade effluent.
with loads as (
    select * from {{ ref('int_industrial__loads') }}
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
    {% for alias, rows, industry in [('has_own', 'given', 'loads.industry'), ('has_shared', 'given', "''"), ('has_consents', 'consented', 'loads.industry')] %}
        left join (select distinct inventory, region, industry from {{ rows }}) as {{ alias }}
            on {{ same('loads', alias, 'inventory region') }} and {{ alias }}.industry = {{ industry }}
    {% endfor %}
),

shared_out as (
    select
        chosen.*,
        coalesce(given.pathway, consented.pathway, case when split_from = 'overall' then 'overall' end) as industrial_pathways,
        coalesce(given.discharge, consented.discharge, 'aquatic') as discharge,
        coalesce(given.value, 1) as share,
        given.quantity_id as share_id,
        {{ derived(
            'share', 'consented.share', 'fraction', "'the consented flow on this pathway over that of the industry'",
            "'consents', chosen.region, chosen.industry, consented.pathway, consented.discharge",
            range=default_range('industrial_pathways'), maximum='1', split="'consents', chosen.region, chosen.industry",
            when='consented.share is not null'
        ) }} as consented_share
    from chosen
    left join given
        on {{ same('chosen', 'given') }} and given.industry = case split_from when 'own' then chosen.industry when 'shared' then '' end
    left join consented on {{ same('chosen', 'consented', 'inventory region industry') }} and split_from = 'consents'
)

select
    inventory,
    region,
    year,
    category,
    method,
    industry,
    discharge,
    industry as source,
    coalesce(industrial_pathways, 'unspecified') as pathway,
    '' as part,
    true as has_tow,
    true as has_tn,
    1 + cast(organics_is_measured or cod_is_own or wastewater_per_tonne_is_own as int) as tow_tier,
    1 + cast(nitrogen_is_measured or total_nitrogen_is_own or wastewater_per_tonne_is_own as int) as tn_tier,
    {% for load in ['tow', 'tn'] %}
        {{ product(
            load, ['share'], derived=['kept_on_site', 'consented_share'], load='gross_' ~ load, terms_require=['industrial_pathways']
        ) }},
        {{ load }}_value as {{ load }}_kg,
    {% endfor %}
    {{ product('people', constant='0') }}
from shared_out
