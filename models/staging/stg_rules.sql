{{ config(materialized='table') }}
select
    * {{ without() }} ({{ rule_keys() | join(', ') }}),
    {{ blanks_as_text(rule_keys()) }},
    {{ place() }} as place
from {{ input('series_rules') }}
