models:
  - name: int_assumed_ranges
    description: The range of a factor that has no other, for each parameter with each gas and with none.
  - name: int_factor_candidates
    description: "Everything that with_factors() chooses among: defaults, the user's rows, and each of them as a measure changes it."
  - name: int_factor_defaults
    description: The published defaults that apply to each region of each inventory.
  - name: int_factor_findings
    description: Findings on the user's factors.
  - name: int_factor_values
    description: The value and range of each candidate factor, by year; year 0 holds for all years.
  - name: int_own_factors
    description: Each series of the user's factors in each region that it reaches, with its rank among them.
