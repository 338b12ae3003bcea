-- Consents that are doubtful or left out.
with consents as (
    select
        *,
        median(nullif(flow_m3, 0)) over (partition by inventory, region, industry) as median_m3
    from {{ ref('int_sites__consents') }}
),

{% for mapping, target in [('site_type', 'industry'), ('treatment', 'pathway')] %}
    unmapped_{{ mapping }} as (
        select region, {{ mapping }} as wording, count(distinct permit_key) as permits, min(input_file) as input_file
        from consents
        where {{ "industry is null" if loop.first else "industry is not null and pathway is null and treatment is not null" }}
        group by region, {{ mapping }}
    ){{ ',' if loop.first }}
{% endfor %}

{{ finding('warning', 'unknown_flow_unit', 'permit [permit] has a figure in the unknown unit [unknown_unit], which is not used.', 'row region') }}
from consents
where unknown_unit is not null and industry is not null

union all
{{ finding(
    'warning', 'consent_dates', 'permit [permit] has no effective date, or is revoked ([revocation_date]) before it starts
    ([effective_date]), and is left out.', 'row region'
) }}
from consents
where not has_dates and industry is not null

union all
{{ finding(
    'warning', 'flow_outlier', 'permit [permit] allows [#flow_m3] m3 a year, against a median of [#median_m3] in [industry]. Check its unit.',
    'row region'
) }}
from consents
where industry is not null and flow_m3 > {{ threshold('flow_outlier') }} * median_m3

union all
{{ finding(
    'warning', 'unmapped_site_type', '[permits] permits of site type "[wording]" have no industry, and are left out.
    consent_mappings can give them one.', 'region input_file'
) }}
from unmapped_site_type

union all
{{ finding(
    'note', 'unmapped_treatment', '[permits] permits with treatment "[wording]" have no pathway, and take the mix of their industry.',
    'region input_file'
) }}
from unmapped_treatment
