-- Each consented effluent with its industry, pathway, discharge, yearly flow and concentrations.
-- Ricardo 2021, section 7.4.
{% set words = "' ' || trim(" ~ replace_all('lower(%s)', '[^a-z0-9]+', ' ') ~ ") || ' '" %}
with consents as (
    select
        *,
        {{ id_of('inventory, region, permit_key, version, outlet, effluent') }} as consent_id
    from ({{ per_inventory(ref('stg_consents'), 'given.region, given.permit_key') }}) as chosen
),

limits as (
    {{ per_inventory(ref('stg_consent_limits'), 'given.region, given.permit_key, given.determinand') }}
),

patterns as (
    select mapping, {{ words % 'pattern' }} as pattern, code, 1 as is_own from {{ input('consent_mappings') }}
    union all
    select mapping, {{ words % 'pattern' }}, code, 0 from {{ ref('default_consent_mappings') }}
),

texts as (
    select distinct 'determinand' as mapping, determinand as wording from limits
    {% for mapping in ['site_type', 'treatment', 'receiving_water'] %}
        union all
        select distinct '{{ mapping }}', {{ mapping }} from consents
    {% endfor %}
),

-- Whole words, in the singular or plural. The user's pattern wins, and then the longest.
mapped as (
    select texts.mapping, texts.wording, nullif(patterns.code, 'none') as code
    from texts
    inner join patterns
        on
            texts.mapping = patterns.mapping
            and (
                contains({{ words % 'texts.wording' }}, patterns.pattern)
                or contains({{ words % 'texts.wording' }}, rtrim(patterns.pattern) || 's ')
            )
    qualify row_number() over (
        partition by texts.mapping, texts.wording
        order by patterns.is_own desc, length(patterns.pattern) desc, patterns.code
    ) = 1
),

limits_of_consents as (
    select
        consents.consent_id,
        mapped.code,
        limits.value * units.to_base as amount,
        case
            when units.unit is null then '"' || coalesce(limits.unit, '') || '" (' || {{ place('limits.') }} || ')'
        end as unknown_unit,
        -- A flow given for a whole permit is shared among its effluents, so that it counts once.
        count(*) over (
            partition by
                limits.inventory, limits.input_file, limits.input_row, limits.permit_key, limits.value, consents.version
        ) as effluents
    from consents
    inner join limits
        on
            {{ same('consents', 'limits', 'inventory permit_key') }}
            and {{ reaches('limits', 'consents', ['region', 'version', 'outlet', 'effluent']) }}
    inner join mapped on mapped.mapping = 'determinand' and limits.determinand = mapped.wording
    left join {{ ref('units') }} as units
        on limits.unit = units.unit and units.base_unit = case when mapped.code = 'flow' then 'm3' else 'kg/m3' end
    where mapped.code is not null
),

determined as (
    select
        consent_id,
        max(case when code = 'flow' then amount / effluents end) as determinand_m3,
        {% for substance in ['COD', 'BOD', 'N'] %}
            avg(case when code = '{{ substance }}' then amount end) as {{ substance | lower }}_kg_m3,
        {% endfor %}
        min(unknown_unit) as unknown_limit_unit
    from limits_of_consents
    group by consent_id
)

select
    consents.inventory,
    consents.region,
    consents.permit_key,
    consents.permit,
    consents.version,
    consents.outlet,
    consents.effluent,
    consents.name,
    consents.company,
    consents.postcode,
    consents.site_type,
    consents.treatment,
    consents.effective_date,
    consents.revocation_date,
    consents.input_file,
    consents.input_row,
    coalesce(consents.industry, site_types.code) as industry,
    coalesce(consents.pathway, treatments.code) as pathway,
    coalesce(consents.discharge, waters.code, 'aquatic') as discharge,
    greatest(consents.effluent_m3, determined.determinand_m3) as flow_m3,
    determined.cod_kg_m3,
    determined.bod_kg_m3,
    determined.n_kg_m3,
    coalesce('"' || consents.unknown_unit || '"', determined.unknown_limit_unit) as unknown_unit,
    consents.effective_date is not null and coalesce(consents.revocation_date >= consents.effective_date, true)
        as has_dates
from consents
left join determined on consents.consent_id = determined.consent_id
{% for mapping, alias in [('site_type', 'site_types'), ('treatment', 'treatments'), ('receiving_water', 'waters')] %}
    left join mapped as {{ alias }}
        on {{ alias }}.mapping = '{{ mapping }}' and consents.{{ mapping }} = {{ alias }}.wording
{% endfor %}
