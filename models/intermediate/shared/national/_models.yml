models:
  - name: int_national_findings
    description: Checks on the results of every category, and on the national total.
  - name: int_national_lines
    description: "The national inventory: our estimates, and the reported lines that they do not replace."
  - name: int_reported
    description: Each inventory's reported emissions, in tonnes of CO2e for greenhouse gases and of itself for an air pollutant.
  - name: int_reported_lines
    description: "Reported emissions as lines that add up: a parent contributes its value less its reported children, gas by gas."
  - name: int_trends
    description: "Each national total beside that of the base year: the inventory's, or else the region's first."
