sources:
  - name: inputs
    schema: "{{ target.schema }}_inputs"
    config:
      # The plugin reads the folder, unless the tables are another project's or plumebook build has loaded them.
      meta: "{{ ({} if var('input_tables', none) is not none or var('inputs', '') is none else {'plugin': 'plumebook', 'folder': var('inputs', 'examples/uk')}) | as_native }}"
    tables:
      - name: reported_cells
        description: Cells of the CRT's background tables that no other input gives. They change no emission. A row fills one of text, value and share.
        columns:
          - &region {name: region, data_type: string, config: {meta: {kind: region, need: cell}},
             description: "The region."}
          - {name: category, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "The code of the row, with points: 5.C.1.b.i. Tables 1.A(b), (c) and (d) are 1.AB, 1.AC and 1.AD."}
          - {name: name, data_type: string, config: {meta: {kind: text}},
             description: "For a row of your own below that one, its name."}
          - {name: fuel, data_type: string, config: {meta: {kind: text}},
             description: "The label of a fuel's row, as export crt prints it."}
          - {name: quantity, data_type: string, config: {meta: {kind: slug, need: cell}},
             description: "The column: activity, emissions, implied_factor, or another of fct_crt_cells."}
          - {name: gas, data_type: string, config: {meta: {kind: code, codes: gas}},
             description: "The column's gas, if it has one."}
          - &first_year {name: first_year, data_type: int, config: {meta: {kind: year}},
             description: "The first year for which the row holds."}
          - &last_year {name: last_year, data_type: int, config: {meta: {kind: year}},
             description: "The last year for which the row holds."}
          - {name: text, data_type: string, config: {meta: {kind: text}},
             description: "Notation keys, or NCV. A figure of ours takes their place."}
          - {name: value, data_type: double, config: {meta: {kind: rate}},
             description: "The part of the cell that we do not calculate, in the column's unit."}
          - {name: whole, data_type: double, config: {meta: {kind: rate}},
             description: "A value holds only while this is unchanged: the part of its cell that we calculate, or for a row with a name, the official row's cell."}
          - {name: share, data_type: double, config: {meta: {kind: rate}},
             description: "The cell as a fraction of the same column in the row share_of."}
          - {name: share_of, data_type: string, config: {meta: {kind: text}},
             description: "The code of the row that the share divides."}
          - {name: share_of_fuel, data_type: string, config: {meta: {kind: text}},
             description: "The fuel of that row, if it is not this row's."}
      - name: reported_methods
        description: The methods and kinds of emission factor that you state for Summary 3. They change no emission.
        columns:
          - *region
          - {name: category, data_type: string, config: {meta: {kind: category_code, need: cell}},
             description: "A code of the CRT, at any level."}
          - {name: gas, data_type: string, config: {meta: {kind: code, codes: gas fluorinated_gas, need: cell}},
             description: "The gas, or a basket such as HFCs."}
          - *first_year
          - *last_year
          - {name: method, data_type: string, config: {meta: {kind: text}},
             description: "Any of D, T1, T1a, T1b, T1c, T2, T3, CR, CS, M, RA, OTH and NA, with commas between them."}
          - {name: emission_factor, data_type: string, config: {meta: {kind: text}},
             description: "Any of D, CR, CS, M, PS, OTH and NA."}
