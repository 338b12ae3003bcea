models:
  - name: int_factor_candidates
    description: "Everything that with_factors() chooses among: defaults, the user's rows, and each of them as a measure changes it."
  - name: int_factor_defaults
    description: The published defaults that apply to each region of each inventory.
  - name: int_factor_findings
    description: Findings on the user's factors.
  - name: int_factor_values
    description: The value and range of each candidate factor, by year; year 0 holds for all years.
