{{ config(materialized='table') }}
-- Consented effluents from plain tables and from the Environment Agency's, with the effluent's flow in m3 a year.
{% set measures = ['dwf', 'max_daily', 'mean_flow', 'max_rate'] %}
{% set shared = [
    'input_file', 'input_row', 'inventory', 'region', 'permit', 'version', 'outlet', 'effluent', 'name', 'company',
    'postcode', 'site_type', 'receiving_water', 'effective_date', 'revocation_date'
] %}
with flow_units as (
    select * from {{ ref('units') }} where base_unit = 'm3'
),

{% for table in ['ea_consents', 'ea_effluents'] %}
    {{ table }} as (
        select
            *,
            concat_ws('/', ea_region, ea_source, permit) as permit_key
        from {{ input(table) }}
        qualify row_number() over (
            partition by ea_region, ea_source, permit, version, outlet, effluent order by input_file, input_row
        ) = 1
    ),
{% endfor %}

given as (
    select
        {{ shared | join(', ') }},
        permit as permit_key,
        industry,
        pathway,
        discharge,
        treatment,
        dwf_m3_day as dwf,
        'm3/day' as dwf_unit,
        max_daily_m3_day as max_daily,
        'm3/day' as max_daily_unit,
        mean_m3_day as mean_flow,
        'm3/day' as mean_flow_unit,
        max_rate_l_s as max_rate,
        'l/s' as max_rate_unit
    from {{ input('consents') }}
    union all
    select
        ea_consents.{{ shared | join(', ea_consents.') }},
        ea_consents.permit_key,
        null,
        null,
        null,
        coalesce(ea_consents.treatment, ea_effluents.treatment)
        {%- for name in measures %},
            ea_effluents.{{ name }}, ea_effluents.{{ name }}_unit
        {%- endfor %}
    from ea_consents
    left join ea_effluents
        on
            ea_consents.permit_key = ea_effluents.permit_key
            {% for key in ['version', 'outlet', 'effluent'] %}
                and ea_consents.{{ key }} is not distinct from ea_effluents.{{ key }}
            {% endfor %}
)

select
    given.* {{ without() }} (version, outlet, effluent),
    {{ blanks_as_text(['version', 'outlet', 'effluent']) }},
    -- Ricardo 2021, section 7.4: the first of the four that is given. A zero stands for a blank in the register.
    coalesce(
        {% for name in measures %}
            nullif(given.{{ name }}, 0) * {{ name }}_units.to_base,
        {% endfor %}
        case when 0 in (given.{{ measures | join(', given.') }}) then 0 end
    ) as effluent_m3,
    coalesce(
        {% for name in measures %}
            case
                when given.{{ name }} > 0 and {{ name }}_units.unit is null then given.{{ name }}_unit
            end{{ ',' if not loop.last }}
        {% endfor %}
    ) as unknown_unit
from given
{% for name in measures %}
    left join flow_units as {{ name }}_units on given.{{ name }}_unit = {{ name }}_units.unit
{% endfor %}
