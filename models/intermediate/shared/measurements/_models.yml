models:
  - name: int_measured_terms
    description: Measured emissions as terms, at Tier 3.
  - name: int_measurement_findings
    description: Measured emissions that are not used, or that replace nothing.
  - name: int_measurements
    description: Every measured emission.
  - name: int_replacements
    description: Each measured emission beside each term that it replaces, with the share of that term.
  - name: int_measured_emissions
    description: The rows of fct_measured_emissions, for the steps that come after.
