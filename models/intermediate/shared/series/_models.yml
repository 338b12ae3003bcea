models:
  - name: int_scopes
    description: "Each region of each inventory: its country, its methods, the tables that it has and the years that they span."
  - name: int_series
    description: Every value of every series.
  - name: int_series_filled
    description: "Every series with its years filled: first by its rules, then by lines between rows and flat ends."
  - name: int_series_findings
    description: Findings on series rules, measures and the series themselves.
  - name: int_series_indices
    description: Surrogates, drivers and older series, with their inner gaps filled.
  - name: int_series_rules
    description: "Each series rule on each series that it reaches, in each direction, with its fit: IPCC 2006 vol. 1, section 5.3.3."
