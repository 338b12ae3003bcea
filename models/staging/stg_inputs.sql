{{ config(materialized='table') }}
-- Loads the input tables, and has no rows. dbt-duckdb writes a table anew at each source(), and two models that do so
-- at once collide. So only this model calls it in a run, and input() makes every other model wait for this one.
{% set reads_files = execute and var('input_tables', none) is none and var('inputs', '') is not none %}
{% set tables = graph.sources.values() if reads_files else [] %}
{% for table in tables if table.unique_id.startswith('source.plumebook.inputs.') %}
    {% do source('inputs', table.name) %}
{% endfor %}
select 1 as unused limit 0
