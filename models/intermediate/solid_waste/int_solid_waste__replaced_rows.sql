-- Our estimate replaces all of its category. This warns of a reported row within it whose kind of waste, or of site,
-- our inputs do not have.
{% set ours = 'inventory, region, year, category, gas' %}
with places as (
    select category, site as source, crt_code, crt_code as biogenic_crt_code, category as nfr_code
    from {{ ref('waste_sites') }}
    union all
    select category, kind, crt_code, biogenic_crt_code, nfr_code from {{ ref('waste_rows') }}
),

replaced as (
    select
        inventory, region, year, gas, pool, code, tree_code,
        estimated_category as category,
        amount_t / weight as reported_t
    from {{ ref('int_reported_owners') }}
    inner join (select category as estimated_category, crt_code from {{ ref('categories') }}) as categories
        using (estimated_category)
    semi join (select category as estimated_category from places) as of_waste using (estimated_category)
    where reason = 'replaces' and amount_t > 0 and {{ is_below('tree_code', 'crt_code') }}
),

sources as (
    select {{ ours }}, source, crt_code, biogenic_crt_code, nfr_code
    from {{ ref('int_emissions_by_source') }}
    semi join replaced using ({{ ours }})
    inner join places using (category, source)
    where emissions_t > 0 or notation_key is not null
),

without_source as (
    select *
    from replaced
    anti join sources
        on
            {{ same('replaced', 'sources', 'inventory region year category gas') }}
            and (
                source = 'unspecified'
                or (pool <> 'CO2e' and replace(tree_code, '.', '') = nfr_code)
                {% for code in ['crt_code', 'biogenic_crt_code'] %}
                    or (pool = 'CO2e' and {{ is_within('tree_code', code) }})
                    or (pool = 'CO2e' and {{ is_within(code, 'tree_code') }})
                {% endfor %}
            )
)

{{ finding(
    'warning', 'reported_row_replaced',
    'our [gas] from [category] in [region] replaces the [#reported_t] t that are reported for [code] in [year] too,
    though our inputs have nothing for that row. Give its waste; or, to keep the reported figures, add the row
    "[category], reported" to coverage.',
    'inventory region year category gas', cause='[code]', stake=tonnes_at_stake('reported_t')
) }}
from without_source
