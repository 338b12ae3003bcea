models:
  - name: dim_inventory
    description: "Inventories and their choices."
    columns:
      - {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - {name: edition, data_type: string, description: "The IPCC edition."}
      - {name: gwp, data_type: string, description: "The set of GWPs."}
      - {name: domestic_method, data_type: string, description: "The method for 5D1, if the inventory names one."}
      - {name: industrial_method, data_type: string, description: "The same for 5D2."}
      - {name: combustion_method, data_type: string, description: "The same for combustion."}
      - {name: base_year, data_type: int, description: "The year that trends start from."}
      - {name: baseline, data_type: string, description: "The inventory with which a scenario is compared."}
      - {name: first_projected_year, data_type: int, description: "The first year that is marked as projected."}
      - {name: note, data_type: string, description: "The user's note."}
      - {name: fgas_base_year, data_type: int, description: "The base year of the fluorinated gases in key categories, if they have their own."}
      - {name: waste_method, data_type: string, description: "The method for solid waste, if it names one."}
      - {name: first_year, data_type: int, description: "The first year with results."}
      - {name: key_category_threshold, data_type: double, description: "The cumulative share at which Approach 1's key categories of greenhouse gases end."}
  - name: dim_region
    description: "Regions, with their parents and countries."
    columns:
      - {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &label {name: label, data_type: string, description: "A name to show."}
      - &parent {name: parent, data_type: string, description: "What it is part of."}
      - {name: country, data_type: string, description: "The country whose defaults apply."}
      - {name: alpha_2, data_type: string, description: "That country's two-letter code."}
  - name: dim_category
    description: "The trees of the CRT, the NFR and the 2006 Guidelines. Our own categories have one row each; a code that means two things has two."
    columns:
      - {name: category, data_type: string, description: "The reporting category, without points."}
      - *label
      - *parent
      - {name: crt_code, data_type: string, description: "The code in the UNFCCC's common reporting tables."}
      - {name: nfr_code, data_type: string, description: "The code in the NFR tables."}
      - {name: ipcc2006_code, data_type: string, description: "The code in the 2006 Guidelines."}
      - {name: scheme, data_type: string, description: "crt, nfr or ipcc2006: whose meaning of the code this is."}
      - {name: category_key, data_type: string, description: "The scheme and the code, which name one row of dim_category."}
  - name: dim_gas
    description: "Gases and pollutants."
    columns:
      - {name: gas, data_type: string, description: "The gas or pollutant."}
      - *label
      - {name: kind, data_type: string, description: "greenhouse, memo or pollutant."}
      - {name: nfr_column, data_type: int, description: "Its column in the NFR workbook, from 1."}
      - {name: nfr_unit, data_type: string, description: "Its unit there."}
  - name: dim_source
    description: "Pathways, industries, sectors and other sources."
    columns:
      - {name: source, data_type: string, description: "The pathway, industry or sector."}
      - *label
      - {name: kind, data_type: string, description: "What kind it is."}
  - name: dim_fuel
    description: "Fuels and their groups."
    columns:
      - {name: fuel, data_type: string, description: "The fuel; null outside combustion."}
      - *label
      - {name: fuel_group, data_type: string, description: "The Guidebook's group."}
      - {name: ipcc_group, data_type: string, description: "The IPCC's group."}
