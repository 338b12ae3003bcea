models:
  - name: fct_crt_cells
    description: >-
      The filled cells of the UNFCCC's common reporting tables. A parent's row holds its children, and a figure may be in
      several tables, so do not add up rows.
    columns:
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - {name: table_name, data_type: string, description: "The table, such as Table5.D or Summary2."}
      - {name: code, data_type: string, description: "The row's category, with points; total for the sum of all sectors. A row of the Party's own has its name after a colon."}
      - {name: fuel, data_type: string, description: "The label of a fuel's row; null in the row of the whole category."}
      - &quantity {name: quantity, data_type: string, description: "The column: emissions, activity, or another of the seed crt_columns."}
      - &column_gas {name: gas, data_type: string, description: "The column's gas, if it has one."}
      - {name: value, data_type: double, description: "The figure. Recovery and capture are negative."}
      - &cell_keys {name: notation_key, data_type: string, description: "The keys, where there is no number."}
      - {name: unit, data_type: string, description: "The unit of the value."}
      - {name: is_ours, data_type: boolean, description: "Whether the cell is a sum of rows of fct_crt_entries and of nothing else."}
      - {name: our_key, data_type: string, description: "The keys of our entries. Where a key is also reported, notation_key has that."}
      - &estimate_is_complete {name: is_complete, data_type: boolean, description: "False if our estimate in it has a part that is NE or C."}
      - &method {name: method, data_type: string, description: "The tiers of the emissions that we calculate, or those stated for them: T1, T2, T3. fct_methods has Summary 3."}
      - &factor_source {name: factor_source, data_type: string, description: "Their factors: D (default), CS (the country's own) or PS (a plant's)."}
      - {name: is_detail, data_type: boolean, description: "Whether the cell rests on a row of reported_cells."}
  - name: fct_crt_entries
    description: "Our figures for the common reporting tables, each once, in its finest row. fct_crt_cells sums those that count."
    columns:
      - *inventory
      - *region
      - *year
      - {name: category, data_type: string, description: "Our category; null for additional information."}
      - {name: code, data_type: string, description: "The finest row that holds the figure, with points."}
      - {name: fuel, data_type: string, description: "The fuel, as in dim_fuel."}
      - *quantity
      - *column_gas
      - {name: value, data_type: double, description: "The figure, in its column's unit: masses in kt, and fuel in TJ."}
      - *cell_keys
      - {name: counts, data_type: boolean, description: "False where the national total has a reported figure in place of the estimate."}
      - {name: is_memo, data_type: boolean, description: "Whether it is biogenic CO2, which is in its fuel's row but not in its category's."}
      - {name: memo_in, data_type: string, description: "For biogenic CO2, the highest row that holds it, if any does."}
      - *estimate_is_complete
      - *method
      - *factor_source
      - {name: gap_key, data_type: string, description: "NE or IE, for an emission that Table 9 lists."}
      - {name: gap_source, data_type: string, description: "The source, fuel and stage of that emission."}
      - {name: gap_reason, data_type: string, description: "Why it has that key, unless the inputs give the key themselves."}
      - {name: is_our_method, data_type: boolean, description: "False where the method is stated in reported_methods, or the factor is an imported one."}
  - name: fct_methods
    description: "Summary 3: the methods and kinds of emission factor of each row of Summary 2, where they are known."
    columns:
      - *inventory
      - *region
      - *year
      - &code {name: code, data_type: string, description: "The place in the tree of the CRT or NFR, with points."}
      - &gas_or_basket {name: gas, data_type: string, description: "The gas, or a basket such as HFCs."}
      - &methods {name: method, data_type: string, description: "The methods, with commas between them, such as CS,T1,T3."}
      - &factor_sources {name: factor_source, data_type: string, description: "The kinds of factor, such as CS,D."}
      - {name: taken_from, data_type: string, description: "stated (in reported_methods), calculated, or both."}
  - name: fct_reported_methods
    description: "The rows of reported_methods, in each year that has a total."
    columns:
      - *inventory
      - *region
      - *year
      - *code
      - *gas_or_basket
      - *methods
      - *factor_sources
      - {name: is_imported, data_type: boolean, description: "Whether the row cites a submission. It then holds only while the emission factors are given."}
      - &input_file {name: input_file, data_type: string, description: "The input file, with its sheet."}
      - &input_row {name: input_row, data_type: int, description: "The line of that file."}
  - name: fct_reported_cells
    description: "The rows of reported_cells, in each year that has a total. fct_crt_cells has those that still hold."
    columns:
      - *inventory
      - *region
      - *year
      - *code
      - {name: name, data_type: string, description: "The name of a row of the Party's own."}
      - {name: fuel, data_type: string, description: "The label of a fuel's row."}
      - *quantity
      - *column_gas
      - {name: value, data_type: double, description: "The part of the cell that we do not calculate."}
      - {name: whole, data_type: double, description: "The figure for which the value holds."}
      - *cell_keys
      - {name: share, data_type: double, description: "The cell as a fraction of the same column in another row."}
      - {name: share_of, data_type: string, description: "The code of that row."}
      - {name: share_of_fuel, data_type: string, description: "Its fuel."}
      - *input_file
      - *input_row
