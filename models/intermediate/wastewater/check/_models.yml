models:
  - name: int_check__emissions
    description: The check method, from population alone.
  - name: int_check__inputs
    description: Each population group under the check method, with its factors.
  - name: int_check__terms
    description: The terms of int_check__emissions.
