{{ config(materialized='ephemeral') }}
-- The reported figures of the tables' rows. Beside named rows of a category, the one without a name is their total.
{% set cell = 'inventory, region, year, code, gas' %}
select *
from {{ ref('fct_reported_emissions') }}
semi join (select code from {{ ref('crt_rows') }}) as table_rows using (code)
where scheme = 'crt'
qualify name is null or count(name) over (partition by {{ cell }}) = count(*) over (partition by {{ cell }})
