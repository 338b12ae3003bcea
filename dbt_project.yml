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
    # A model with meta.needs is empty unless one of those inputs has rows, so plumebook build may skip it.
    intermediate:
      +schema: intermediate
      inputs:
        int_observations: {+pre-hook: "{{ plumebook.forget_input_files() }}"}
      series:
        int_series_rules: {+meta: {needs: [series_rules]}}
      domestic:
        +meta: {needs: [population, extract_rows]}
        int_check__terms: {+meta: {needs: ["method=check"]}}
      nmvoc: {+meta: {needs: [wastewater_volumes, extract_rows]}}
      industrial: {+meta: {needs: [production, industrial_loads, extract_rows]}}
      plants: {+meta: {needs: [treatment_plants, waterbase_plants]}}
      sites: {+meta: &consents {needs: [consents, ea_consents]}}
      combustion:
        +meta: &fuel {needs: [fuel_use, plant_fuel_use, plant_emissions, guidebook_export, extract_rows]}
        int_combustion__plants: {+meta: &registers {needs: [plant_fuel_use, extract_rows]}}
        int_combustion__registers: {+meta: *registers}
        int_combustion__implied: {+meta: *registers}
      denmark: {+meta: {needs: ["method=denmark", effluent_nitrogen]}}
      uk: {+meta: {needs: ["method=uk_companies", company_returns]}}
      factors:
        int_factor_findings: {+meta: {needs: [factors, measures]}}
      national:
        int_reported: {+meta: &reported {needs: [reported_emissions, extract_rows]}}
        int_reported_lines: {+meta: *reported}
    marts:
      +contract:
        enforced: true
      fct_product_review: {+meta: {needs: [production, extract_rows]}}
      fct_fuel_splits: {+meta: *fuel}
      fct_combustion_factors: {+meta: *fuel}
      fct_site_emissions: {+meta: {needs: [treatment_plants, waterbase_plants, consents, ea_consents]}}
      fct_consent_splits: {+meta: *consents}
      fct_register_matches: {+meta: *consents}
      fct_register_ratios: {+meta: *consents}
      fct_scenarios: {+meta: {needs: [inventories]}}
      fct_reported_emissions: {+meta: *reported}
      fct_reported_comparison: {+meta: *reported}
