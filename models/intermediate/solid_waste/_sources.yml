sources:
  - name: inputs
    schema: "{{ target.schema }}_inputs"
    config:
      # The plugin reads the folder, unless the tables are another project's or plumebook build has loaded them.
      meta: "{{ ({} if var('input_tables', none) is not none or var('inputs', '') is none else {'plugin': 'plumebook', 'folder': var('inputs', 'examples/uk')}) | as_native }}"
    tables:
      - name: waste
        description: Solid waste by route (method amounts). A landfill whose series ends is closed.
        columns:
          - &region {name: region, data_type: string, config: {meta: {kind: region, need: cell}},
             description: "An ISO 3166 country code or English name, an ISO 3166-2 code, or a code of your own."}
          - &year {name: year, data_type: int, config: {meta: {kind: year, need: cell}},
             description: "The calendar year. One column per year also works."}
          - &route {name: route, data_type: string, config: {meta: {kind: code, codes: waste_route, need: cell}},
             description: "Where the waste goes."}
          - &value {name: value, data_type: double, config: {meta: {kind: value, need: column}},
             description: "A number, or a notation key: NO, NE, NA, IE or C."}
          - &unit {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt."}
          - {name: waste, data_type: string, config: {meta: {kind: code, codes: waste}},
             description: "The kind of waste; municipal if blank, which is split by its composition."}
          - &site {name: site, data_type: string, config: {meta: {kind: code, codes: site}},
             description: "The kind of landfill (uncategorised if blank) or of incinerator (continuous_stoker)."}
          - {name: waste_basis, data_type: string, config: {meta: {kind: code, codes: waste_basis, header: basis}},
             description: "wet (the default) or dry."}
      - name: waste_generation
        description: Municipal waste generated (method generation).
        columns:
          - *region
          - *year
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt; or, with population, kg/person/year, kg/person/day or t/person/year."}
      - name: waste_routes
        description: The share of municipal waste on each route (method generation).
        columns:
          - *region
          - *year
          - *route
          - &share {name: share, data_type: double, config: {meta: {kind: share, need: column}},
             description: "A fraction or a percentage. The rows of one split add up to one."}
          - *site
      - name: waste_composition
        description: What municipal waste is made of, by wet mass. Without it, the IPCC's default for the country applies.
        columns:
          - *region
          - *year
          - {name: waste, data_type: string, config: {meta: {kind: code, codes: waste, need: cell}},
             description: "The component."}
          - *share
          - {name: route, data_type: string, config: {meta: {kind: code, codes: waste_route}},
             description: "The route whose waste this is; all without rows of their own if blank."}
      - name: landfill_gas
        description: CH4 recovered from landfills. Gaps are never filled.
        columns:
          - *region
          - *year
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt of CH4."}
          - {name: site, data_type: string, config: {meta: {kind: code, codes: site}},
             description: "The kind of landfill; if blank, shared among the managed ones."}
          - {name: used_for, data_type: string, config: {meta: {kind: code, codes: use, header: use}},
             description: "What is done with the gas."}
          - {name: route, data_type: string, config: {meta: {kind: code, codes: waste_route}},
             description: "landfill (the default); or composting or anaerobic_digestion, with ef_biological_gross."}
