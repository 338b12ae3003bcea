models:
  - name: int_carried_terms
    description: Emissions that are carried as they were reported, as terms.
