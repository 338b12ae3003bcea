-- Each inventory with its choices. A scenario takes from its baseline those that it leaves blank.
{% set defaults = {
    'edition': "'ipcc2019'", 'gwp': "'AR5'",
    'base_year': 'null', 'fgas_base_year': 'null', 'key_category_threshold': 'null',
    'first_year': 'null', 'last_year': 'null', 'first_projected_year': 'null'
} %}
{% for choice in method_choices() %}
    {% do defaults.update({choice: 'null'}) %}
{% endfor %}
{% for method in registry().values() %}
    {% for option, default in method.get('options', {}).items() %}
        {% do defaults.update({option: "'" ~ default ~ "'"}) %}
    {% endfor %}
{% endfor %}
with given as (
    select * from {{ input('inventories') }}
    qualify row_number() over (partition by inventory order by input_row) = 1
),

chosen as (
    select
        coalesce(given.inventory, 'default') as inventory,
        nullif(given.baseline, given.inventory) as baseline,
        {% for name, default in defaults.items() %}
            coalesce(given.{{ name }}, baselines.{{ name }}, {{ default }}) as {{ name }},
        {% endfor %}
        given.note
    from (select 1 as always_one) as one_row
    left join given on true
    left join given as baselines on given.baseline = baselines.inventory
)

select
    chosen.*,
    editions.base_edition,
    editions.counts_soil
from chosen
left join {{ ref('editions') }} as editions on chosen.edition = editions.edition
