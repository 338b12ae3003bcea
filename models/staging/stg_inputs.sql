{{ config(materialized='table') }}
-- Loads the input tables, and has no rows. dbt-duckdb writes a table anew at each source(), and two models that do so at
-- once collide. So only this model calls it in a run, and input() has every other wait for it.
{% for table in (graph.sources.values() if execute else []) if table.unique_id.startswith('source.plumebook.inputs.') %}
    {% do source('inputs', table.name) %}
{% endfor %}
select 1 as unused limit 0
