models:
  - name: int_factor_row_findings
    description: What is wrong with a row of factors by itself.
  - name: int_given
    description: "The rows that each inventory has: its own in place of the shared ones, and a zero for what a year's rows leave out."
  - name: int_input_findings
    description: What is wrong with the inputs as they stand.
  - name: int_inventories
    description: Each inventory with its choices.
  - name: int_inventory_rows
    description: Whose input rows each inventory takes, and which of them prevail.
  - name: int_key_findings
    description: Totals beside their parts, and inventories or regions that are listed twice.
  - name: int_observations
    description: Every row of every table of series, in base units, with each split scaled to sum to one.
  - name: int_value_findings
    description: Values that are given twice, are negative, have an unknown unit or lie outside their own range.
  - name: int_extract_findings
    description: What is left out of publishers' files, and where their totals disagree with their rows.
  - name: int_reported_row_findings
    description: Reported rows whose gas or category cannot be placed, and baskets beside their members.
