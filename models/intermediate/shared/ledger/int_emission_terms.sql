{{ config(materialized='ephemeral') }}
-- The ledger: the terms that add up to the estimates.
select
    term_id, term_key, inventory, region, year, category, gas, source, stage,
    fuel, fuel_group, size_class, pathway, discharge,
    method, tier, term_name, component, equation, floor_group,
    emissions_t, gwp, emissions_t * gwp as co2e_t, notation_key, part, plant
from {{ ledger_terms() }} as terms
where not {{ is_memo_item() }}
