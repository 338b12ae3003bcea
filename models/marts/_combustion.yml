models:
  - name: fct_fuel_splits
    description: "National fuel by sector, fuel and size of plant, without international bunkers."
    columns:
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - &category {name: category, data_type: string, description: "The reporting category, without points."}
      - &sector {name: sector, data_type: string, description: "The sector."}
      - &fuel {name: fuel, data_type: string, description: "The fuel; null outside combustion."}
      - &size_class {name: size_class, data_type: string, description: "large, medium, small or unsplit; null outside combustion."}
      - {name: fuel_tj, data_type: double, description: "Net energy."}
      - {name: share, data_type: double, description: "The share, as a fraction."}
      - {name: notation_key, data_type: string, description: "NO, NE, NA, IE or C, where there is no number."}
      - {name: origin, data_type: string, description: "input, filled, default, derived or constant."}
      - {name: reference, data_type: string, description: "The file and row, the published table, or how it was worked out."}
      - {name: crt_code, data_type: string, description: "The sector's row of the CRT, which may be finer than its category."}
  - name: fct_combustion_factors
    description: "The factor of each sector, fuel, size and gas, and how much of it was measured."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *sector
      - *fuel
      - *size_class
      - {name: gas, data_type: string, description: "The gas or pollutant."}
      - {name: factor_g_gj, data_type: double, description: "The factor that is applied."}
      - {name: default_g_gj, data_type: double, description: "The Guidebook's or the user's factor, which fills the gaps."}
      - {name: measured_share, data_type: double, description: "The share of the plants' fuel whose emission they reported, in this year or another."}
      - {name: plant_fuel_tj, data_type: double, description: "The fuel of the plants behind an implied factor."}
      - {name: reporting_plants, data_type: int, description: "The number of plants that reported."}
      - {name: basis, data_type: string, description: "implied, user or default."}
  - name: fct_bunkers
    description: "International aviation and navigation. They are memo items: in no total, and not in fct_emissions."
    columns:
      - *inventory
      - *region
      - *year
      - {name: category, data_type: string, description: "1D1a for aviation, and 1D1b for navigation."}
      - {name: gas, data_type: string, description: "CO2, CO2_biogenic, CH4 or N2O."}
      - {name: emissions_t, data_type: double, description: "Tonnes of the gas."}
      - {name: co2e_t, data_type: double, description: "Tonnes of CO2e; null for biogenic CO2."}
      - {name: notation_key, data_type: string, description: "NO, NE, NA, IE or C, where there is no number."}
      - {name: is_complete, data_type: boolean, description: "False if a part is NE or C."}
      - {name: lower_t, data_type: double, description: "The lower end of the 95 % interval, by Approach 1."}
      - {name: upper_t, data_type: double, description: "Its upper end."}
      - {name: uncertainty_pct, data_type: double, description: "Half its width, in per cent of the estimate."}
  - name: fct_bunker_terms
    description: "The terms that add up to fct_bunkers: one for each sector, fuel and gas."
    columns:
      - {name: term_id, data_type: string, description: "The term."}
      - *inventory
      - *region
      - *year
      - *category
      - {name: gas, data_type: string, description: "The gas."}
      - {name: source, data_type: string, description: "The sector."}
      - {name: stage, data_type: string, description: "Where it is emitted: combustion."}
      - *fuel
      - {name: method, data_type: string, description: "The method."}
      - {name: tier, data_type: int, description: "1 with the default factor, and 2 with your own."}
      - {name: term_name, data_type: string, description: "The name of the term."}
      - {name: equation, data_type: string, description: "Its equation."}
      - {name: fuel_tj, data_type: double, description: "The net energy of the fuel. It is repeated for each gas."}
      - {name: emissions_t, data_type: double, description: "Tonnes of the gas."}
      - {name: co2e_t, data_type: double, description: "Tonnes of CO2e."}
      - {name: notation_key, data_type: string, description: "NO, NE, NA, IE or C, where there is no number."}
      - {name: missing, data_type: string, description: "The input or factor for want of which there is no number."}
  - name: fct_bunker_factors
    description: "The factors whose product is each term of fct_bunker_terms."
    columns:
      - {name: term_id, data_type: string, description: "The term."}
      - {name: parameter, data_type: string, description: "The name of the factor."}
      - {name: variable_id, data_type: string, description: "Its random variable."}
      - {name: value, data_type: double, description: "Its value."}
      - {name: unit, data_type: string, description: "Its unit."}
      - {name: low, data_type: double, description: "The lower end of its 95 % range."}
      - {name: high, data_type: double, description: "The upper end."}
      - {name: origin, data_type: string, description: "input, filled, default, derived or constant."}
      - {name: reference, data_type: string, description: "The file and row, or the published table."}
      - {name: is_activity, data_type: boolean, description: "Whether it is activity data."}
  - name: fct_reference_approach
    description: "CO2 from the supply of each fuel, as a check on the sectoral approach. Biomass is shown, and is in no total."
    columns:
      - *inventory
      - *region
      - *year
      - {name: fuel, data_type: string, description: "The fuel."}
      - {name: fuel_group, data_type: string, description: "The IPCC's group: liquid, solid, gaseous, other_fossil, peat or biomass."}
      - {name: production_tj, data_type: double, description: "The production of a primary fuel, and what is recovered of any."}
      - {name: imports_tj, data_type: double, description: "Imports."}
      - {name: exports_tj, data_type: double, description: "Exports."}
      - {name: bunkers_tj, data_type: double, description: "International bunkers."}
      - {name: stock_change_tj, data_type: double, description: "Positive where stocks grow."}
      - {name: apparent_consumption_tj, data_type: double, description: "Production and imports, less exports, bunkers and stock change. It may be negative."}
      - {name: non_energy_tj, data_type: double, description: "Non-energy use."}
      - {name: carbon_content_t_tj, data_type: double, description: "Tonnes of carbon in a TJ."}
      - {name: excluded_carbon_t, data_type: double, description: "The carbon of non-energy use that is excluded."}
      - {name: oxidised_fraction, data_type: double, description: "The share of the rest that is oxidised."}
      - {name: co2_t, data_type: double, description: "Tonnes of CO2. It may be negative."}
      - {name: is_complete, data_type: boolean, description: "False if a flow is NE or C, and so counts as nil, or if the carbon content is not known."}
  - name: fct_approach_comparison
    description: "The reference and the sectoral approach for each fossil group of fuels. A year's rows add up to its totals."
    columns:
      - *inventory
      - *region
      - *year
      - {name: fuel_group, data_type: string, description: "The IPCC's group; or unallocated, for CO2 of 1A that is reported without its fuel."}
      - {name: reference_co2_t, data_type: double, description: "CO2 by the reference approach."}
      - {name: sectoral_co2_t, data_type: double, description: "The CO2 of 1A that counts in the national total, before capture."}
      - {name: difference_pct, data_type: double, description: "Reference less sectoral, in per cent of sectoral; null in a year that has more than a trace unallocated."}
      - {name: apparent_consumption_tj, data_type: double, description: "Apparent consumption."}
      - {name: non_energy_tj, data_type: double, description: "Non-energy use."}
      - {name: sectoral_tj, data_type: double, description: "The fuel behind our part of the sectoral figure."}
      - {name: is_complete, data_type: boolean, description: "False if either side has a part that is NE or C."}
  - name: fct_permit_factors
    description: "Wastewater per tonne and COD, derived from permits' figures."
    columns:
      - *region
      - &industry {name: industry, data_type: string, description: "The industry."}
      - &permits {name: permits, data_type: int, description: "The number of permits."}
      - {name: wastewater_m3_t, data_type: double, description: "The mean wastewater per tonne of product."}
      - {name: cod_kg_m3, data_type: double, description: "The mean COD."}
  - name: fct_permit_phrases
    description: "Permits by phrase and sector."
    columns:
      - {name: sector, data_type: string, description: "The sector of the permits."}
      - {name: phrase, data_type: string, description: "The phrase."}
      - *permits
      - {name: hits, data_type: int, description: "How often it occurs."}
  - name: fct_register_matches
    description: "Permits and register sites at one postcode, with a score."
    columns:
      - *region
      - {name: permit, data_type: string, description: "The permit."}
      - &site {name: site, data_type: string, description: "The plant, permit or register site."}
      - {name: permit_name, data_type: string, description: "The permit's operator or site."}
      - {name: site_name, data_type: string, description: "The name in the register."}
      - {name: decision, data_type: string, description: "The user's confirm or reject."}
      - {name: score, data_type: double, description: "How alike the names are, from 0 to 1."}
      - {name: is_match, data_type: boolean, description: "True if confirmed, or the best score at the postcode and high enough."}
  - name: fct_register_ratios
    description: "Consented over reported load, for matched sites."
    columns:
      - *inventory
      - *region
      - *year
      - *site
      - {name: permits, data_type: string, description: "The matched permits."}
      - &substance {name: substance, data_type: string, description: "COD, BOD, N or TOC."}
      - {name: consented_kg, data_type: double, description: "The load that the consents allow."}
      - {name: reported_kg, data_type: double, description: "The reported release, as COD or N."}
      - {name: ratio, data_type: double, description: "Consented over reported."}
  - name: fct_register_screening
    description: "A register's sites and totals by year, to judge it as activity data."
    columns:
      - *region
      - *industry
      - *substance
      - *year
      - {name: sites, data_type: int, description: "The number of sites listed."}
      - {name: sites_below_threshold, data_type: int, description: "Those listed without a figure."}
      - {name: total_t, data_type: double, description: "The reported total."}
      - {name: correlation, data_type: double, description: "Of the total with the number of sites that report, over the years."}
      - {name: follows_site_count, data_type: boolean, description: "True if the total mostly follows that number."}
