models:
  - name: fct_waste_flows
    description: "Solid waste on each route. The routes of a year add up to the waste generated."
    columns:
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - {name: route, data_type: string, description: "Where it goes; unburnt is what open fires leave."}
      - {name: site, data_type: string, description: "The kind of landfill or incinerator."}
      - {name: waste, data_type: string, description: "The kind of waste."}
      - {name: kind, data_type: string, description: "municipal, sludge, industrial, clinical or fossil_liquid."}
      - {name: basis, data_type: string, description: "wet or dry."}
      - {name: input_table, data_type: string, description: "The table that the mass comes from; population under the method defaults."}
      - {name: mass_t, data_type: double, description: "Its mass."}
      - {name: notation_key, data_type: string, description: "NO, NE, NA, IE or C, where there is no number."}
      - {name: dry_matter, data_type: double, description: "The share of dry matter that converts dry mass for Tables 5.A and 5.C, or your own that converts wet mass for Table 5.B."}
  - name: fct_landfill_decay
    description: "Deposits, stock and generation in each kind of landfill, for every year since the first deposit."
    columns:
      - *inventory
      - *region
      - *year
      - &category {name: category, data_type: string, description: "The reporting category, without points."}
      - {name: site, data_type: string, description: "The kind of landfill or incinerator."}
      - {name: waste, data_type: string, description: "The kind of waste."}
      - {name: deposited_t, data_type: double, description: "Waste deposited in the year."}
      - {name: ddocm_deposited_t, data_type: double, description: "The carbon in it that will decompose (DDOCm)."}
      - {name: ddocm_stock_t, data_type: double, description: "DDOCm in the site at the end of the year."}
      - {name: ddocm_decomposed_t, data_type: double, description: "DDOCm that decomposed in the year."}
      - {name: ch4_generated_t, data_type: double, description: "CH4 generated, before recovery and oxidation."}
      - {name: stored_carbon_t, data_type: double, description: "Carbon of this year's deposit that is stored for the long term: a memo item."}
      - {name: stored_carbon_stock_t, data_type: double, description: "The same, of all deposits so far."}
  - name: fct_landfill_cohorts
    description: "The years of deposit behind each year's CH4."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - {name: source, data_type: string, description: "The pathway, industry or sector."}
      - {name: deposit_year, data_type: int, description: "The year of deposit."}
      - {name: deposited_t, data_type: double, description: "The waste of that year that decays."}
      - {name: ch4_generated_t, data_type: double, description: "The CH4 that it generates in this year."}
  - name: fct_landfill_gas
    description: "What becomes of the CH4 that each kind of landfill generates."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - {name: site, data_type: string, description: "The kind of landfill or incinerator."}
      - {name: mcf, data_type: double, description: "The MCF of the year's deposits."}
      - {name: generated_t, data_type: double, description: "CH4 generated."}
      - {name: flared_t, data_type: double, description: "Recovered and flared, or recovered for a use that is not stated."}
      - {name: energy_t, data_type: double, description: "Recovered for energy."}
      - {name: oxidised_t, data_type: double, description: "Oxidised in the cover."}
      - {name: emissions_t, data_type: double, description: "Tonnes of the gas itself; null where there is only a notation key."}
      - {name: flared_key, data_type: string, description: "NE or C, where what is flared has no number."}
      - {name: energy_key, data_type: string, description: "NE or C, where what is recovered for energy has no number."}
