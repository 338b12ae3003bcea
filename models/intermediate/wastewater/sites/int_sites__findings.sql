-- Consents that are doubtful or left out.
with consents as (
    select
        *,
        industry as source,
        median(nullif(flow_m3, 0)) over by_industry as median_m3,
        sum(flow_m3) over by_industry as all_m3
    from {{ ref('int_sites__consents') }}
    window by_industry as (partition by inventory, region, industry)
),

{% for mapping, target in [('site_type', 'industry'), ('treatment', 'pathway')] %}
    unmapped_{{ mapping }} as (
        select
            region, {{ mapping }} as wording,
            count(distinct permit_key) as permits, count(distinct input_row) as consents, min(input_file) as input_file
        from consents
        {% if loop.first %}
            where industry is null
        {% else %}
            where industry is not null and pathway is null and treatment is not null
        {% endif %}
        group by region, {{ mapping }}
    ){{ ',' if loop.first }}
{% endfor %}

{{ finding(
    'warning', 'unknown_flow_unit',
    'permit [permit] has a figure in the unknown unit [unknown_unit], which is not used.',
    'row region', cause='unit [unknown_unit]', stake=unknown_stake()
) }}
from consents
where unknown_unit is not null and industry is not null

union all
{{ finding(
    'warning', 'consent_dates',
    'permit [permit] has no effective date, or is revoked ([revocation_date]) before it starts ([effective_date]), and
    is left out.',
    'row region', cause='permits without valid dates', stake=unknown_stake(), left_out='1'
) }}
from consents
where not has_dates and industry is not null

union all
{{ finding(
    'warning', 'flow_outlier',
    'permit [permit] allows [#flow_m3] m3 a year, against a median of [#median_m3] in [industry]. Check its unit.',
    'row region source', cause='permit [permit]', stake=share_of_scope('(flow_m3 - median_m3) / all_m3')
) }}
from consents
where industry is not null and flow_m3 > {{ threshold('flow_outlier') }} * median_m3

union all
{{ finding(
    'warning', 'unmapped_site_type',
    '[permits] permits of site type "[wording]" have no industry, and are left out. consent_mappings can give them
    one.',
    'region input_file', cause='site type [wording]', stake=unknown_stake(), left_out='consents'
) }}
from unmapped_site_type

union all
{{ finding(
    'note', 'unmapped_treatment',
    '[permits] permits with treatment "[wording]" have no pathway, and take the mix of their industry.',
    'region input_file', cause='treatment [wording]', stake=unknown_stake()
) }}
from unmapped_treatment
