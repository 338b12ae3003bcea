models:
  - name: int_carried__findings
    description: Carried emissions that do not count.
  - name: int_carried__inputs
    description: Emissions that are carried as they were reported, and what they give way to.
  - name: int_carried__overlaps
    description: A figure that is carried for a group, beside our estimate of a part of it.
  - name: int_carried_terms
    description: Emissions that are carried as they were reported, as terms.
