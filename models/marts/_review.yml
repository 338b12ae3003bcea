models:
  - name: fct_implied_factors
    description: >-
      Each implied factor of the reporting tables, beside the IPCC's range and other Parties' factors. A parent's row holds
      its children, so do not add up rows. See reviewers.md.
    data_tests:
      - relationships: {column_name: inventory, arguments: {to: ref('dim_inventory'), field: inventory}}
      - relationships: {column_name: region, arguments: {to: ref('dim_region'), field: region}}
      - relationships: {column_name: gas, arguments: {to: ref('dim_gas'), field: gas}}
    columns:
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - &category {name: category, data_type: string, description: "The reporting category, without points."}
      - {name: code, data_type: string, description: "The same with points."}
      - {name: fuel_group, data_type: string, description: "The IPCC's group of fuels, or the fuel where the CRT has a row for it, as gas_oil in road transport. Null for waste."}
      - {name: fuel_label, data_type: string, description: "The label of that row in the CRT."}
      - &gas {name: gas, data_type: string, description: "The gas or pollutant."}
      - {name: value, data_type: double, description: "What is emitted, recovered and captured, over the activity."}
      - {name: unit, data_type: string, description: "The unit of the value, the range and the percentiles."}
      - {name: ipcc_low, data_type: double, description: "The lower end of the IPCC's 95 % range; for several fuels or sectors, the lowest. Null where none is published on this basis."}
      - {name: ipcc_high, data_type: double, description: "The upper end, or the highest."}
      - {name: parties_p10, data_type: double, description: "The 10th percentile of what Annex I Parties reported for 2018. Null where fewer than twelve did."}
      - {name: parties_median, data_type: double, description: "Their median."}
      - {name: parties_p90, data_type: double, description: "Their 90th percentile."}
      - {name: parties, data_type: int, description: "How many Parties those are."}
      - {name: activity, data_type: double, description: "The activity that the factor is per."}
      - {name: activity_unit, data_type: string, description: "Its unit."}
      - {name: emissions_t, data_type: double, description: "Tonnes of the gas emitted."}
      - {name: recovered_t, data_type: double, description: "Tonnes of it recovered or captured."}
      - {name: is_biogenic, data_type: boolean, description: "True for CO2 from biomass, which is in no total."}
      - {name: is_ours, data_type: boolean, description: "Whether the emissions are our estimate, and nothing else."}
      - &factor_source {name: factor_source, data_type: string, description: "Their factors: D (default), CS (the country's own) or PS (a plant's)."}
