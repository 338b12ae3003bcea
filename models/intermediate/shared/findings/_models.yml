models:
  - name: int_checks
    description: What can be said of the inputs before anything is estimated.
  - name: int_finding_stakes
    description: Each finding with the greenhouse gases at stake.
