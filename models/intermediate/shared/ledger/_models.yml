models:
  - name: int_terms
    description: >-
      The terms of every method, with a notation key for each that has no number, and a term named floor wherever
      deductions would make an estimate negative. estimated_t is a term as its method gives it. kept is the share of it
      that no measured emission replaces, and emissions_t is their product.
  - name: int_quantities
    description: >-
      Every input figure and factor value that a term can multiply, with its range and its source. A term names them by
      quantity_id in its factor_ids.
  - name: int_emission_terms
    description: >-
      The ledger: the terms that have a number and that measurements have not wholly replaced. They add up to the
      estimates. Published as fct_emission_terms.
  - name: int_term_factors
    description: >-
      One row for each factor of each term of the ledger. A term's factors multiply to its emissions. Published as
      fct_term_factors, and worked out anew by each model that reads it.
  - name: int_ledger_factors
    description: Each input figure and factor that is in the ledger, once however many terms have it.
  - name: int_factor_curves
    description: >-
      For a factor that is not linear in its uncertain parameter, such as decay in its rate, its value at points across
      the parameter's distribution, as a ratio to its central value. Published as fct_factor_curves.
  - name: int_split_shares
    description: Every share of the splits that a method lists in full. Published as fct_split_shares.
  - name: int_emissions_by_source
    description: >-
      The sum of the terms of each source, stage, fuel and size class, or their notation keys, and what is missing.
      Published as fct_emissions_by_source.
  - name: int_emissions
    description: >-
      The sum of the sources of each category and gas, or their notation keys, and whether any source is left out.
      Published as fct_emissions.
  - name: int_ledger_mismatches
    description: The estimates whose terms do not add up to what their equation gives. Any row here stops the build.
  - name: int_ledger_findings
    description: What is not estimated and what to supply, where a floor was reached, and what has no range.
