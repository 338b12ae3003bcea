models:
  - name: int_assumed_ranges
    description: The range to assume for a factor that is published or given without one, by parameter and gas.
  - name: int_factor_candidates
    description: Every factor that with_factors() can pick, with a rank. They are the defaults, the user's, and copies that measures change.
  - name: int_factor_defaults
    description: The published defaults that apply to each region of each inventory.
  - name: int_factor_findings
    description: Findings on the user's factors.
  - name: int_factor_values
    description: The value and range of each candidate factor, by year; year 0 holds for all years.
  - name: int_own_factors
    description: Each of the user's factors, once for each region that it applies to, with a rank.
