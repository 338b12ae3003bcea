models:
  - name: int_ledger_findings
    description: What is not estimated and what to supply, where a floor was reached, and what has no range.
  - name: int_ledger_mismatches
    description: "Double entry: the estimates whose terms do not add up to what their equation gives."
  - name: int_quantities
    description: What the ids in a term's list of factors stand for.
  - name: int_terms
    description: The terms of every method, with a notation key for each that has no number, and the terms that restore a floor. estimated_t is a term as its method gives it, and emissions_t what measurements leave of it.
  - name: int_emissions
    description: The rows of fct_emissions, for the steps that come after.
  - name: int_emissions_by_source
    description: The rows of fct_emissions_by_source, for the steps that come after.
  - name: int_emission_terms
    description: The rows of fct_emission_terms, for the steps that come after.
  - name: int_term_factors
    description: The rows of fct_term_factors, for the steps that come after.
  - name: int_factor_curves
    description: The rows of fct_factor_curves, for the steps that come after.
