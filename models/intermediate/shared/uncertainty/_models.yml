models:
  - name: int_effects
    description: >-
      How many tonnes each source's emissions move when one uncertain variable goes to the upper end of its range (up),
      and to the lower end (down), with all the others at their values.
  - name: int_line_effects
    description: "The effects on each line of the national inventory, in its own unit: CO2e, or the pollutant."
  - name: int_trend_uncertainty
    description: "The uncertainty of each total's trend: IPCC 2019 vol. 1, Table 3.2."
  - name: int_uncertainty_matches
    description: Each row of `uncertainties` beside each figure that it reaches, with its place among the rows that do.
  - name: int_stated_ranges
    description: The figures whose range is stated for their category, by `uncertainties` or on a reported parent.
  - name: int_stated_effects
    description: The effects of the stated ranges on our terms, which take the place of the terms' own.
  - name: int_uncertainty_findings
    description: Ranges that reach nothing, or that cannot be followed.
