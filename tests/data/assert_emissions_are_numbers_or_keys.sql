-- No emission is negative, but for CO2 that is captured, and each has a number or a notation key but not both.
{% for mart in ['fct_emissions', 'fct_emissions_by_source'] %}
    {{ 'union all' if not loop.first }}
    select inventory, region, year, category, gas
    from {{ ref(mart) }}
    left join (
        select distinct inventory, region, year, category, gas, true as has_capture
        from {{ ref('fct_emission_terms') }}
        where term_name = 'captured'
    ) as captured using (inventory, region, year, category, gas)
    where (emissions_t < 0 and has_capture is null) or (emissions_t is null) = (notation_key is null)
{% endfor %}
