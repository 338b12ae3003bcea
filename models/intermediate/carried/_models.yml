models:
  - name: int_carried__findings
    description: Carried emissions that do not count, that count without their fuel, or that bunkers may have twice.
  - name: int_carried__hidden
    description: The emissions that a submission has as C or IE.
  - name: int_carried__inputs
    description: Emissions that are carried as they were reported, and what they give way to.
  - name: int_carried__overlaps
    description: Our estimates beside a carried figure or a remainder that may hold them already.
  - name: int_carried__unheld
    description: Emissions that a submission keeps confidential, and that are no longer in any figure.
  - name: int_carried_terms
    description: Emissions that are carried as they were reported, as terms.
