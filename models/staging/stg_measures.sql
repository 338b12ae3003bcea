-- Each inventory's measures.
{% set keys = ['region', 'population_group', 'parameter'] + factor_keys() %}
with given as (
    select
        * {{ without() }} ({{ keys | join(', ') }}, share),
        {{ blanks_as_text(keys) }},
        coalesce(share, 1) as share,
        {{ place() }} as place
    from {{ input('measures') }}
    where last_year > first_year
)

{{ per_inventory('given') }}
