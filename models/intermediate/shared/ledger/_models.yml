models:
  - name: int_ledger_findings
    description: What is not estimated and what to supply, where a floor was reached, and what has no range.
  - name: int_ledger_mismatches
    description: "Double entry: the estimates whose terms do not add up to what their equation gives."
  - name: int_quantities
    description: What the ids in a term's list of factors stand for.
  - name: int_terms
    description: The terms of every method, with a notation key for each that has no number, and the terms that restore a floor. estimated_t is a term as its method gives it, and emissions_t what measurements leave of it.
