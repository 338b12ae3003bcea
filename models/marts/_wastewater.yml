models:
  - name: fct_wastewater_loads
    description: "Organics, sludge and nitrogen by category and source."
    columns:
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - &category {name: category, data_type: string, description: "The reporting category, without points."}
      - &source {name: source, data_type: string, description: "The pathway, industry or sector."}
      - &tow_kg {name: tow_kg, data_type: double, description: "Total organics in the wastewater, as BOD for 5D1 and COD for 5D2, unless tow_basis says otherwise."}
      - {name: tow_basis, data_type: string, description: "BOD or COD."}
      - {name: sludge_kg, data_type: double, description: "Organics removed as sludge."}
      - {name: effluent_tow_kg, data_type: double, description: "Organics left in the effluent."}
      - &tn_kg {name: tn_kg, data_type: double, description: "Total nitrogen in the wastewater."}
      - {name: effluent_n_kg, data_type: double, description: "Nitrogen left in the effluent."}
      - {name: weighted_mcf, data_type: double, description: "The methane correction factor of treatment, weighted by TOW."}
  - name: fct_product_review
    description: "Products that make over a fifth of their industry and have a gap or a jump."
    columns:
      - *inventory
      - *region
      - &industry {name: industry, data_type: string, description: "The industry."}
      - {name: product, data_type: string, description: "The product."}
      - {name: largest_share, data_type: double, description: "The product's largest share of its industry in any year."}
      - {name: gap_years, data_type: int, description: "The years of its industry's span for which it has no figure."}
      - {name: jump_years, data_type: string, description: "The years in which it jumps."}
  - name: fct_site_emissions
    description: "Results for each treatment plant or permit, by pathway and discharge. Only a site's own measurement changes them."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *source
      - &pathway {name: pathway, data_type: string, description: "The treatment pathway."}
      - &discharge {name: discharge, data_type: string, description: "Where the effluent goes."}
      - {name: site, data_type: string, description: "The plant, permit or register site."}
      - {name: name, data_type: string, description: "Its name."}
      - *tow_kg
      - *tn_kg
      - {name: ch4_t, data_type: double, description: "Tonnes of CH4 from treatment and discharge."}
      - {name: n2o_t, data_type: double, description: "Tonnes of N2O from treatment and discharge."}
      - {name: is_filled, data_type: boolean, description: "True if the load was filled, not given."}
      - {name: input_file, data_type: string, description: "The input file, with its sheet."}
      - {name: input_row, data_type: int, description: "The line of that file."}
  - name: fct_consent_splits
    description: "Each industry's treatment split, derived from the consents."
    columns:
      - *inventory
      - *region
      - *industry
      - *pathway
      - *discharge
      - {name: flow_m3, data_type: double, description: "Consented flow in a year."}
      - {name: consents, data_type: int, description: "The number of consented effluents."}
      - {name: share, data_type: double, description: "The share, as a fraction."}
  - name: fct_scenarios
    description: "Each scenario's difference from its baseline."
    columns:
      - *inventory
      - {name: baseline, data_type: string, description: "The inventory with which a scenario is compared."}
      - *region
      - *year
      - *category
      - &gas {name: gas, data_type: string, description: "The gas or pollutant."}
      - &emissions_t {name: emissions_t, data_type: double, description: "Tonnes of the gas itself; null where there is only a notation key."}
      - {name: baseline_t, data_type: double, description: "The baseline's tonnes."}
      - {name: difference_t, data_type: double, description: "Ours less the other, in tonnes."}
      - {name: difference_co2e_t, data_type: double, description: "The same in CO2e."}
      - {name: difference_pct, data_type: double, description: "The difference as a percentage of the other."}
      - {name: is_projected, data_type: boolean, description: "True from the inventory's first_projected_year on."}
      - {name: is_complete, data_type: boolean, description: "False if any part is NE or C; for a national total, also if it lacks what other years have."}
  - name: fct_population_scenarios
    description: "Method denmark: gross CH4 and direct N2O in each population scenario, with their spread."
    columns:
      - *inventory
      - *region
      - *year
      - *gas
      - {name: scenario, data_type: string, description: "The population scenario; for CH4 also regression, the line through the measured loads."}
      - *emissions_t
      - {name: mean_t, data_type: double, description: "The mean over them, which is the projection."}
      - {name: standard_deviation_t, data_type: double, description: "Their sample standard deviation."}
