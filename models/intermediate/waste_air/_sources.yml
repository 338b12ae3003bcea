sources:
  - name: inputs
    schema: "{{ target.schema }}_inputs"
    config:
      # The plugin reads the folder, unless the tables are another project's or plumebook build has loaded them.
      meta: "{{ ({} if var('input_tables', none) is not none or var('inputs', '') is none else {'plugin': 'plumebook', 'folder': var('inputs', 'examples/uk')}) | as_native }}"
    tables:
      - name: cremations
        description: Human bodies cremated, for the air pollutants of 5C1bv.
        columns:
          - &region {name: region, data_type: string, config: {meta: {kind: region, need: cell}},
             description: "An ISO 3166 country code or English name, an ISO 3166-2 code, or a code of your own."}
          - &year {name: year, data_type: int, config: {meta: {kind: year, need: cell}},
             description: "The calendar year. One column per year also works."}
          - &value {name: value, data_type: double, config: {meta: {kind: value, need: column}},
             description: "A number, or a notation key: NO, NE, NA, IE or C."}
          - {name: unit, data_type: string, config: {meta: {kind: unit}},
             description: "bodies (the default), thousand or million."}
      - name: feedstock_nitrogen
        description: Nitrogen in all that biogas plants take in, for the NH3 of 5B2.
        columns:
          - *region
          - *year
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt of nitrogen."}
      - name: latrine_users
        description: People who use latrines, for the NH3 of 5D1. In its years it replaces those of domestic_pathways.
        columns:
          - *region
          - *year
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit}},
             description: "people (the default), thousand or million."}
