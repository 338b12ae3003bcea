{{ config(materialized='ephemeral') }}
-- The splits whose shares a method lists in full: see fct_split_shares.
{{ rows_of('splits', 'inventory, region, year, split_id, parameter, variable_id, value, low, high, reference') }}
