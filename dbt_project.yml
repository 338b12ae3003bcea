name: plumebook
profile: plumebook
require-dbt-version: [">=1.11.0", "<1.12.0"]
test-paths: [tests/data]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false
  # So that a selection runs no test that also reads models outside it.
  indirect_selection: buildable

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
      # A model has the tags of the folders that it is in. docs/dbt.md shows how to select by them.
      shared:
        +tags: shared
        inputs:
          int_observations: {+pre-hook: "{{ plumebook.forget_input_files() }}"}
        ledger: {+tags: ledger}
        uncertainty: {+tags: uncertainty}
        national: {+tags: national}
      carried: {+tags: carried}
      combustion:
        +tags: combustion
        reference: {+tags: reference}
      solid_waste:
        +tags: solid_waste
        landfills: {+tags: landfills}
        biological: {+tags: biological}
        burning: {+tags: burning}
      rough_estimates: {+tags: rough_estimates}
      waste_air: {+tags: waste_air}
      wastewater:
        +tags: wastewater
        domestic: {+tags: domestic}
        check: {+tags: check}
        plants: {+tags: plants}
        uk: {+tags: uk}
        denmark: {+tags: denmark}
        industrial: {+tags: industrial}
        sites: {+tags: sites}
        loads: {+tags: loads}
        pathways: {+tags: pathways}
        fossil_co2: {+tags: fossil_co2}
        nmvoc: {+tags: nmvoc}
    marts:
      +tags: marts
      +contract:
        enforced: true
      # The descriptions become comments in the warehouse, where BI tools show them.
      +persist_docs:
        relation: "{{ (target.type == 'duckdb') | as_bool }}"
        columns: "{{ (target.type == 'duckdb') | as_bool }}"
