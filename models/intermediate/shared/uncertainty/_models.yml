models:
  - name: int_effects
    description: What the two ends of each variable's range do to each source and stage, to first order, from the ledger alone.
  - name: int_line_effects
    description: "The effects on each line of the national inventory, in its own unit: CO2e, or the pollutant."
  - name: int_trend_uncertainty
    description: "The uncertainty of each total's trend: IPCC 2019 vol. 1, Table 3.2."
