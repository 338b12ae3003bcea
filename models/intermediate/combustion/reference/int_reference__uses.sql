{{ config(materialized='ephemeral') }}
-- The input figures and factors that the reference approach takes. It is a check, and has no terms in the ledger.
with taken as (
    select inventory, region, year, fuel, quantity_id, missing is not null as is_unknown
    from {{ ref('int_reference__flows') }}
    union all
    select inventory, region, year, fuel, {{ each_of('factor_ids') }}, false from {{ ref('int_reference__flows') }}
    {% for factor in ['carbon_content', 'excluded_fraction', 'oxidised_fraction'] %}
        union all
        select inventory, region, year, fuel, {{ factor }}_id, false from {{ ref('int_reference__inputs') }}
    {% endfor %}
)

select
    inventory, region, year, quantity_id,
    case when is_unknown or lacks_carbon then 'not_estimated' else 'used' end as outcome
from taken
left join (
    select inventory, region, year, fuel, co2_t is null as lacks_carbon from {{ ref('int_reference__emissions') }}
) as fuels using (inventory, region, year, fuel)
where quantity_id is not null
