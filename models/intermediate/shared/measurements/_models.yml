models:
  - name: int_measured_terms
    description: Measured emissions as terms, at Tier 3.
  - name: int_measurement_findings
    description: Measured emissions that are not used, or that replace nothing.
  - name: int_measurements
    description: Every measured emission that is not NE or C, from the table measured_emissions or from a method's own tables.
  - name: int_replacements
    description: Each measured emission with each term that it replaces, and the share of the term that it replaces.
  - name: int_measured_emissions
    description: The rows of fct_measured_emissions, for the steps that come after.
