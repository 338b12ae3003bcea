models:
  - name: stg_extract_rows
    description: Figures from publishers' files, once each.
  - name: stg_extract_balance
    description: Eurostat's energy balance, with each figure's sector, fuel and fate.
  - name: stg_extract_food
    description: Production from FAOSTAT and Prodcom, with its industry and fate.
  - name: stg_extract_others
    description: The other publishers' figures, with their input table and fate.
  - name: stg_extract_fates
    description: Every figure of an extract with its fate.
  - name: stg_extract_totals
    description: The totals that a file states and that its rows do not add up to.
  - name: stg_extract_fuel
    description: Eurostat's balance as fuel use by sector, and supply by flow.
  - name: stg_extracts
    description: What extracts give to the input tables.
