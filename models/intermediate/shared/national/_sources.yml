sources:
  - name: inputs
    schema: "{{ target.schema }}_inputs"
    config:
      # The plugin reads the folder, unless the tables are another project's or plumebook build has loaded them.
      meta: "{{ ({} if var('input_tables', none) is not none or var('inputs', '') is none else {'plugin': 'plumebook', 'folder': var('inputs', 'examples/uk')}) | as_native }}"
    tables:
      - name: coverage
        description: Says whether our estimate or the reported figure counts, for a category and all below it.
        columns:
          - {name: category, data_type: string, config: {meta: {kind: category_code, need: cell}},
             description: "A code of the CRT or NFR, at any level: 5A, or 1.A.2.c."}
          - {name: taken_from, data_type: string, config: {meta: {kind: code, codes: taken_from, need: cell}},
             description: "calculated for our estimate, or reported."}
          - &region {name: region, data_type: string, config: {meta: {kind: region}},
             description: "All regions if blank."}
          - &gas {name: gas, data_type: string, config: {meta: {kind: code, codes: gas fluorinated_gas}},
             description: "All gases and pollutants if blank."}
          - {name: first_year, data_type: int, config: {meta: {kind: year}},
             description: "The first year for which the row holds."}
          - {name: last_year, data_type: int, config: {meta: {kind: year}},
             description: "The last year for which the row holds."}
      - name: explanations
        description: Your own words on a category. One about a notation key declares a gap, so that its NE leaves the total complete.
        columns:
          - {name: category, data_type: string, config: {meta: {kind: category_code, need: cell}},
             description: "A code of the CRT or NFR, at any level: 5A, or 1.A.2.c."}
          - {name: about, data_type: string, config: {meta: {kind: code, codes: about, need: cell}},
             description: "What the text explains."}
          - {name: text, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "The explanation."}
          - *region
          - *gas
          - {name: year, data_type: int, config: {meta: {kind: year}},
             description: "All years if blank."}
          - {name: for_key, data_type: string, config: {meta: {kind: code, codes: for_key}},
             description: "The one notation key that the text explains; any if blank."}
