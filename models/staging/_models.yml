models:
  - name: stg_combustion_technologies
    description: The user's choice of Guidebook tables.
  - name: stg_consent_limits
    description: The determinands of consents.
  - name: stg_consents
    description: Consented effluents from plain tables and from the Environment Agency's, with the effluent's flow in m3 a year.
  - name: stg_denmark_inputs
    description: The Danish method's tables, as observations.
  - name: stg_domestic_pathways
    description: The shares of people on each pathway, as observations.
  - name: stg_co2_captured
    description: Captured CO2, as observations.
  - name: stg_factors
    description: The user's factors, as observations.
  - name: stg_fuel_splits
    description: The user's shares of large, medium and small plant, as observations.
  - name: stg_fuel_supply
    description: The supply of fuels, the user's and balances', as observations.
  - name: stg_fuel_use
    description: National fuel use, the user's and extracts', as observations.
  - name: stg_fuels
    description: The published fuels and the user's.
  - name: stg_guidebook_factors
    description: "The Guidebook's factors in g/GJ (BC as a share of PM2.5): the seed's, or those of a newer export in the inputs."
  - name: stg_indices
    description: Surrogates, drivers and older series, as observations.
  - name: stg_industrial_loads
    description: Measured industrial loads, as observations.
  - name: stg_industrial_pathways
    description: The shares of an industry's wastewater on each pathway, as observations.
  - name: stg_inputs
    description: Loads the input tables once for a run, and has no rows.
  - name: stg_measured_emissions
    description: Measured emissions, as observations.
  - name: stg_measures
    description: Each inventory's measures.
  - name: stg_methane_recovery
    description: Recovered CH4, as observations.
  - name: stg_plant_reports
    description: "What combustion plants report to the registers: fuel, and emissions."
  - name: stg_population
    description: Population, the user's and extracts', as observations.
  - name: stg_production
    description: Products get their industry, and litres or pieces their mass.
  - name: stg_protein
    description: Protein per person, the user's and extracts', as observations.
  - name: stg_reported_emissions
    description: Reported emissions in tonnes, of the gas or of CO2e.
  - name: stg_ruled_plants
    description: The plants that a series rule may reach, as observations.
  - name: stg_rules
    description: Series rules, with blank keys as empty text.
  - name: stg_sectors
    description: "Each inventory's category for each sector: the user's, or else the published one."
  - name: stg_sludge
    description: Sludge, and its nitrogen as a series of its own.
  - name: stg_trade_effluent
    description: Trade effluent, as observations.
  - name: stg_treatment_plants
    description: Municipal plants, with what turns their load into tonnes of BOD or COD.
  - name: stg_uk_inputs
    description: The UK method's tables, as observations.
  - name: stg_wastewater_loads
    description: National loads, as observations.
  - name: stg_wastewater_volumes
    description: Volumes of wastewater, the user's and extracts', as observations.
  - name: stg_waterbase
    description: The active plants of the EEA's Waterbase, once each, with the pathway that their treatment flags imply.
  - name: stg_solid_waste
    description: The tables of solid waste, as observations.
  - name: stg_waste_air
    description: The activity that only the air pollutants of waste need, as observations.
  - name: stg_carried_emissions
    description: Carried emissions, as observations.
  - name: stg_categories
    description: Our categories, with their rows of the NFR and their traits.
