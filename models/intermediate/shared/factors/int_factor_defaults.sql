{{ config(materialized='ephemeral') }}
-- The published defaults that apply to each region of each inventory, with a rank: one that names the method ranks
-- highest, then the one that fills most keys, then the country's before its area's, then the inventory's own edition.
{% set keys = factor_keys() %}
{% set columns = ['parameter', 'method'] + keys + ['value', 'low', 'high', 'figure'] %}
{% set sources = {'factor_seeds': [], 'factor_models': []} %}
{% for method in registry().values() %}
    {% for field, found in sources.items() %}
        {% for name in method[field] %}
            {% do found.append((name, method.get('factor_keys', []) + ['gas'])) %}
        {% endfor %}
    {% endfor %}
{% endfor %}
with published as (
    {% for seed, own_keys in sources.factor_seeds %}
        {{ 'union all' if not loop.first }}
        select
            parameter, value, low, high,
            {% for column in ['edition', 'area', 'figure', 'reference', 'note'] %}
                cast({{ column }} as string) as {{ column }},
            {% endfor %}
            {{ some_keys(['method'] + keys, ['method'] + own_keys) }}
        from {{ ref(seed) }}
    {% endfor %}
),

applying as (
    select
        scopes.inventory,
        scopes.region,
        published.{{ columns | join(', published.') }},
        concat_ws('; ', published.reference, published.note) as reference,
        1000 * cast(published.method <> '' as int)
        + 100 * {{ filled_keys(keys, 'published.') }}
        + case when published.area = scopes.country then 20 when published.area is not null then 10 else 0 end
        + case
            when published.edition = scopes.edition then 2
            when published.edition is not null then 1
            else 0
        end as rank
    from {{ ref('int_scopes') }} as scopes
    inner join published
        on
            (published.edition is null or published.edition in (scopes.edition, scopes.base_edition))
            and (published.area is null or {{ is_among('published.area', 'scopes.areas') }})
            and published.method in ('', scopes.{{ method_choices() | join(', scopes.') }})

    {% for model, own_keys in sources.factor_models %}
        union all
        select
            inventory, region, parameter, '', {{ some_keys(keys, own_keys) }}, value, low, high, figure, reference, rank
        from {{ ref(model) }}
    {% endfor %}
)

{% set is_assumed = 'applying.low is null and parameters.low_ratio is null and applying.value not in (0, 1)' %}
select
    applying.* {{ without() }} (low, high, figure, reference),
    applying.parameter || '|' || applying.figure as variable_id,
    applying.low as published_low,
    applying.high as published_high,
    coalesce(applying.value * parameters.low_ratio, applying.low, applying.value * (1 - coalesce(assumed.share, 0)))
        as low,
    coalesce(applying.value * parameters.high_ratio, applying.high, applying.value * (1 + coalesce(assumed.share, 0)))
        as high,
    concat_ws('; range: ', applying.reference, assumed.reference) as reference
from applying
inner join {{ ref('parameters') }} as parameters on applying.parameter = parameters.parameter
-- A default of 0 or 1 without a range means "does not occur" or "no correction", so it gets no assumed range.
left join {{ ref('int_assumed_ranges') }} as assumed
    on {{ same('applying', 'assumed', 'parameter gas') }} and {{ is_assumed }}
