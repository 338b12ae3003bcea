{{ config(materialized='table') }}
-- Loads the input tables, and has no rows. dbt-duckdb writes a table anew at each source(), and two models that do so at
-- once collide. So only this model calls it in a run, and input() has every other wait for it.
{% set reads_files = execute and var('input_tables', none) is none and var('inputs', '') is not none %}
{% for table in (graph.sources.values() if reads_files else []) if table.unique_id.startswith('source.plumebook.inputs.') %}
    {% do source('inputs', table.name) %}
{% endfor %}
select 1 as unused limit 0
