-- The determinands of consents. Of the Environment Agency's three limits the one nearest to a mean is taken.
{% set shared = 'input_file, input_row, inventory, region, version, outlet, effluent, determinand, unit' %}
with ea_limits as (
    {% for number in [1, 2, 3] %}
        {{ 'union all' if not loop.first }}
        select
            *,
            value_{{ number }} as limit_value,
            upper(coalesce(code_{{ number }}, '')) as limit_kind
        from {{ input('ea_determinands') }}
    {% endfor %}
),

given as (
    select {{ shared }}, permit as permit_key, value
    from {{ input('consent_limits') }}
    union all
    select {{ shared }}, concat_ws('/', ea_region, ea_source, permit), limit_value
    from ea_limits
    where limit_value >= 0 and limit_kind not like '%MINIMUM%'
    qualify row_number() over (
        partition by input_file, input_row
        order by
            limit_kind like '%MEAN%' or limit_kind like '%AVERAGE%' desc,
            limit_kind like '%PERCENTILE%' desc,
            limit_value desc
    ) = 1
)

select
    * {{ without() }} (region, version, outlet, effluent),
    {{ blanks_as_text(['region', 'version', 'outlet', 'effluent']) }}
from given
