models:
  - name: int_key_category_rows
    description: The rows that are assessed, in each year that has all its sectors.
  - name: int_national_estimates
    description: Each of our estimates, with whether it counts in the national total or a reported figure stands, and why.
  - name: int_national_findings
    description: Checks on the results of every category, and on the national total.
  - name: int_national_gaps
    description: What each national total lacks.
  - name: int_national_lines
    description: "The national inventory: our estimates, and the reported lines that they do not replace."
  - name: int_national_totals
    description: Each national total, with what it lacks and how much of it has an uncertainty.
  - name: int_reported
    description: Each inventory's reported emissions, in tonnes of CO2e for greenhouse gases and of itself for an air pollutant.
  - name: int_reported_codes
    description: "How each reported code stands to each of our categories: `within` it, `above` it, or `beside` it in one source's span."
  - name: int_reported_lines
    description: "Reported emissions as lines that add up: a parent contributes its value less its reported children, gas by gas."
  - name: int_trends
    description: "Each national total that has all its sectors, beside that of the base year: the inventory's, or else the first such."
