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

models:
  plumebook:
    # Tables, not views: a DuckDB view names its file, and breaks when the warehouse is copied.
    +materialized: table
    staging:
      +schema: staging
      +materialized: ephemeral
    intermediate:
      +schema: intermediate
    marts:
      +contract:
        enforced: true
