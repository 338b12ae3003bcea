models:
  - name: int_effects
    description: >-
      How many tonnes each source's emissions move when one uncertain variable goes to the upper end of its range (up),
      and to the lower end (down), with all the others at their values.
  - name: int_line_effects
    description: "The effects on each line of the national inventory, in its own unit: CO2e, or the pollutant."
  - name: int_trend_uncertainty
    description: "The uncertainty of each total's trend: IPCC 2019 vol. 1, Table 3.2."
