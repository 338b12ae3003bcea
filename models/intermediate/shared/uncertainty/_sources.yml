sources:
  - name: inputs
    schema: "{{ target.schema }}_inputs"
    config:
      # The plugin reads the folder, unless the tables are another project's or plumebook build has loaded them.
      meta: "{{ ({} if var('input_tables', none) is not none or var('inputs', '') is none else {'plugin': 'plumebook', 'folder': var('inputs', 'examples/uk')}) | as_native }}"
    tables:
      - name: uncertainties
        description: The uncertainty of a category and all below it, calculated or reported, as in a Party's own annex.
        columns:
          - {name: category, data_type: string, config: {meta: {kind: category_code, need: cell}},
             description: "A code of the CRT or NFR, at any level: 3A, or 1.A.2.c."}
          - {name: activity_uncertainty, data_type: double, config: {meta: {kind: percent, need: column}},
             description: "Half the 95 % interval of the activity data, in per cent. If blank, our estimate keeps its own."}
          - {name: factor_uncertainty, data_type: double, config: {meta: {kind: percent, need: column}},
             description: "The same for the emission factor."}
          - {name: region, data_type: string, config: {meta: {kind: region}},
             description: "All regions if blank."}
          - {name: gas, data_type: string, config: {meta: {kind: code, codes: gas fluorinated_gas}},
             description: "A gas, or a basket such as HFCs. Each gas and pollutant if blank."}
          - {name: fuel, data_type: string, config: {meta: {kind: code, codes: fuel ipcc_group}},
             description: "A fuel, or a group such as Liquid fuels. All fuels together if blank."}
          - {name: first_year, data_type: int, config: {meta: {kind: year}},
             description: "The first year for which the row holds."}
          - {name: last_year, data_type: int, config: {meta: {kind: year}},
             description: "The last year for which the row holds."}
          - {name: activity_correlated, data_type: boolean, config: {meta: {kind: flag}},
             description: "Whether the activity's error is the same in all years; no if blank."}
          - {name: factor_correlated, data_type: boolean, config: {meta: {kind: flag}},
             description: "The same for the factor; yes if blank."}
          - {name: scheme, data_type: string, config: {meta: {kind: code, codes: scheme}},
             description: "The numbering of the category; crt if blank."}
