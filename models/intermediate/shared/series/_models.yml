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
  - name: int_series_missing
    description: The years that an activity lacks and the others of its table have.
  - name: int_histories
    description: The last year of history of each region that has projections.
  - name: int_followed_series
    description: The series in which a scenario follows its baseline until history ends.
  - name: int_series_scenarios
    description: Every series in every year, with the history of a scenario taken from its baseline.
  - name: int_planned_starts
    description: The years in which a scenario or a measure may bring in an estimate that earlier years do not lack.
