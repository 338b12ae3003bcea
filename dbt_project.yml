name: plumebook
profile: plumebook
require-dbt-version: [">=1.11.0", "<1.12.0"]
test-paths: [tests/data]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false

seeds:
  plumebook:
    +schema: seeds
    # So that a seed whose columns have changed loads into the warehouse of an earlier version.
    +full_refresh: true

models:
  plumebook:
    # Tables, not views: a DuckDB view names its file, and breaks when the warehouse is copied.
    +materialized: table
    staging:
      +schema: staging
      +materialized: ephemeral
    intermediate:
      +schema: intermediate
      shared:
        inputs:
          int_observations: {+pre-hook: "{{ plumebook.forget_input_files() }}"}
    marts:
      +contract:
        enforced: true
      # The descriptions become comments in the warehouse, where BI tools show them.
      +persist_docs:
        relation: "{{ (target.type == 'duckdb') | as_bool }}"
        columns: "{{ (target.type == 'duckdb') | as_bool }}"
