exposures:
  - name: report
    type: dashboard
    description: The HTML file that plumebook report writes.
    owner: &owner {name: The plumebook authors}
    depends_on:
      - ref('fct_emissions')
      - ref('fct_emissions_by_source')
      - ref('fct_emission_terms')
      - ref('fct_term_factors')
      - ref('fct_wastewater_loads')
      - ref('fct_fuel_splits')
      - ref('fct_bunkers')
      - ref('fct_reference_approach')
      - ref('fct_approach_comparison')
      - ref('fct_series')
      - ref('fct_scenarios')
      - ref('fct_national_inventory')
      - ref('fct_national_totals')
      - ref('fct_uncertainty')
      - ref('fct_trend_uncertainty')
      - ref('fct_key_categories')
      - ref('fct_findings')
      - ref('fct_input_account')
      - ref('fct_landfill_decay')
      - ref('fct_landfill_cohorts')
      - ref('dim_inventory')
      - ref('dim_region')
      - ref('dim_category')
      - ref('dim_source')
  - name: nfr
    type: application
    description: The CLRTAP Annex I workbook.
    owner: *owner
    depends_on:
      - ref('fct_emissions')
      - ref('fct_reported_emissions')
      - ref('fct_fuel_splits')
      - ref('fct_series')
      - ref('dim_gas')
      - ref('dim_fuel')
      - ref('dim_region')
  - name: crt
    type: application
    description: The workbook laid out as the UNFCCC's tables.
    owner: *owner
    depends_on:
      - ref('fct_crt_cells')
      - ref('fct_crt_entries')
      - ref('fct_methods')
      - ref('fct_reported_cells')
      - ref('fct_reported_emissions')
      - ref('fct_emissions')
      - ref('fct_category_totals')
      - ref('fct_national_inventory')
      - ref('fct_national_totals')
      - ref('fct_coverage')
      - ref('fct_gaps')
      - ref('fct_omissions')
      - ref('fct_explanations')
      - ref('fct_uncertainty')
      - ref('fct_trend_uncertainty')
      - ref('fct_key_categories')
      - ref('dim_category')
      - ref('dim_fuel')
      - ref('dim_inventory')
  - name: primap2
    type: application
    description: PRIMAP2's interchange format.
    owner: *owner
    depends_on:
      - ref('fct_emissions')
      - ref('dim_category')
