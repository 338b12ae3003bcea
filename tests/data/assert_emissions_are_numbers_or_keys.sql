-- No emission is negative, and each has a number or a notation key but not both.
{% for mart in ['fct_emissions', 'fct_emissions_by_source'] %}
    {{ 'union all' if not loop.first }}
    select inventory, region, year, category, gas
    from {{ ref(mart) }}
    where emissions_t < 0 or (emissions_t is null) = (notation_key is null)
{% endfor %}
