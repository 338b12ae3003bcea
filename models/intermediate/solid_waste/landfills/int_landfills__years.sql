{{ config(materialized='ephemeral') }}
-- The factors of each year of deposit, under the names that they have in the ledger: see fct_term_years.
{% set factors = [
    ("'population'", 'people', "'people'", 'people_reference is not null'),
    ('amount_table', 'amount', "case when people_reference is null then 't' else 't/person' end", 'true'),
    ("'waste_routes'", 'route_share', "'fraction'", 'route_share_reference is not null'),
    ("'waste_composition'", 'waste_share', "'fraction'", 'waste_share_reference is not null'),
    ("'measures'", 'moved_share', "'fraction'", 'moved_share < 1 or moved_from is not null'),
    ("'doc'", 'doc', "'fraction'", 'true'),
    ("'docf'", 'docf', "'fraction'", 'true'),
    ("'landfill_mcf'", 'landfill_mcf', "'fraction'", 'true'),
    ("'decay_rate'", 'decays', "'ratio'", 'true'),
    ("'delay_months'", 'decays', "'ratio'", 'true')
] %}
{% set lags = {"'decay_rate'": 'rate_lag', "'delay_months'": 'lag'} %}
with deposits as (
    select
        * {{ without() }} (amount),
        case when deposited_t = 0 then coalesce(amount, 0) else amount end as amount,
        case when k is not null then 1e0 end as decays
    from {{ ref('int_landfills__inputs') }}
    where {{ deposit_has_terms() }}
)

{% for parameter, value, unit, condition in factors %}
    {{ 'union all' if not loop.first }}
    select
        inventory, region, year, category, site as source, part,
        {{ parameter }} as parameter,
        {{ value }} as value,
        {{ unit }} as unit,
        {{ {'people': 'true', 'amount': 'people_reference is null'}.get(value, 'false') }} as sets_years,
        {{ lags.get(parameter, 'cast(null as string)') }} as lag
    from deposits
    where {{ condition }}
{% endfor %}
