models:
  - name: int_scopes
    description: Each region of each inventory, with its country, its methods, the tables that it has, and its first and last year.
  - name: int_series
    description: Every value of every series, given or filled, after the measures that move shares.
  - name: int_series_filled
    description: Every series with its missing years filled by the user's rules, by interpolation, or by holding the nearest value.
  - name: int_series_findings
    description: Findings on series rules, measures and the series themselves.
  - name: int_series_indices
    description: The series that rules follow (surrogates, drivers and older series), with their gaps interpolated.
  - name: int_series_rules
    description: Each series rule with each series that it applies to, backwards and forwards in time, with the statistics that it fits.
