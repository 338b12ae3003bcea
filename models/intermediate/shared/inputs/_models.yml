models:
  - name: int_factor_row_findings
    description: What is wrong with a row of factors by itself.
  - name: int_given
    description: The input rows of each inventory, with a zero for each series that is missing from a year in which its family is given.
  - name: int_input_findings
    description: What is wrong with the inputs as they stand.
  - name: int_inventories
    description: Each inventory with its edition, GWPs, years and methods, after defaults and its baseline have filled the blanks.
  - name: int_inventory_rows
    description: For each inventory, the values of the column inventory whose input rows it takes, in order of precedence.
  - name: int_key_findings
    description: Totals beside their parts, and inventories or regions that are listed twice.
  - name: int_observations
    description: Every row of every input table of series, in base units. Shares of one total are scaled to sum to one.
  - name: int_value_findings
    description: Values that are given twice, are negative, have an unknown unit or lie outside their own range.
  - name: int_extract_findings
    description: What is left out of publishers' files, and where their totals disagree with their rows.
  - name: int_reported_row_findings
    description: Reported rows whose gas or category cannot be placed, and baskets beside their members.
  - name: int_unsubmitted_years
    description: The years between two imported submissions for which no figure is given.
