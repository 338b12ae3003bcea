models:
  - name: fct_emissions
    description: "Emissions by inventory, region, year, category and gas. Within one inventory and gas, sum() counts nothing twice."
    data_tests:
      - relationships: {column_name: inventory, arguments: {to: ref('dim_inventory'), field: inventory}}
      - relationships: {column_name: region, arguments: {to: ref('dim_region'), field: region}}
      - relationships: {column_name: category, arguments: {to: ref('dim_category'), field: category}}
      - relationships: {column_name: gas, arguments: {to: ref('dim_gas'), field: gas}}
    columns:
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - &category {name: category, data_type: string, description: "The reporting category, without points."}
      - &gas {name: gas, data_type: string, description: "The gas or pollutant."}
      - &emissions_t {name: emissions_t, data_type: double, description: "Tonnes of the gas itself; null where there is only a notation key."}
      - &co2e_t {name: co2e_t, data_type: double, description: "Tonnes of CO2e at the inventory's GWPs; null for air pollutants and the memo item."}
      - &notation_key {name: notation_key, data_type: string, description: "NO, NE, NA, IE or C, where there is no number."}
      - &is_complete {name: is_complete, data_type: boolean, description: "False if any part is NE or C; for a national total, also if it lacks what other years have."}
      - &is_projected {name: is_projected, data_type: boolean, description: "True from the inventory's first_projected_year on."}
  - name: fct_emissions_by_source
    description: "The same by source, stage, fuel and size class."
    data_tests:
      - relationships: {column_name: source, arguments: {to: ref('dim_source'), field: source}}
      - relationships: {column_name: fuel, arguments: {to: ref('dim_fuel'), field: fuel}}
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *gas
      - &source {name: source, data_type: string, description: "The pathway, industry or sector."}
      - &stage {name: stage, data_type: string, description: "treatment, discharge, sludge or combustion; measured for a measurement of several."}
      - {name: fuel, data_type: string, description: "The fuel; null outside combustion."}
      - {name: size_class, data_type: string, description: "large, medium, small or unsplit; null outside combustion."}
      - *emissions_t
      - *co2e_t
      - *notation_key
      - *is_complete
      - {name: missing, data_type: string, description: "The inputs or parameters for want of which a part is NE."}
      - {name: method, data_type: string, description: "The method that gave the estimate."}
      - {name: tier, data_type: int, description: "The tier, 1 to 3, by the decision trees."}
      - *is_projected
      - {name: missing_key, data_type: string, description: "The keys of the parts that have no number: C, NE or both."}
  - name: fct_measured_emissions
    description: "Each measured emission beside the estimate that it replaced."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *gas
      - *source
      - *stage
      - {name: plant, data_type: string, description: "The plant or permit."}
      - {name: measured_t, data_type: double, description: "The measured tonnes."}
      - {name: replaced_t, data_type: double, description: "The estimate for the same plant, source or category."}
      - {name: fate, data_type: string, description: "replaces; adds, where there was no estimate; or, where it is not used, within_another or unknown_plant."}
      - {name: input_file, data_type: string, description: "The input file, with its sheet."}
      - {name: input_row, data_type: int, description: "The line of that file."}
