models:
  - name: int_checks
    description: What can be said of the inputs before anything is estimated.
  - name: int_finding_details
    description: Every finding of every step and method, once.
  - name: int_finding_stakes
    description: Each finding with the greenhouse gases that it could change.
  - name: int_input_uses
    description: For each value of a series, the years of the terms that it is in, and their CO2e.
  - name: int_unused_inputs
    description: The figures of the tables of series that reach no result, with the reason.
