# A column that several marts share is described once, where it first appears.
models:
  - name: fct_emissions
    description: "Emissions by inventory, region, year, category and gas. Within one inventory and gas, sum() counts nothing twice."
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
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *gas
      - &source {name: source, data_type: string, description: "The pathway, industry or sector."}
      - &stage {name: stage, data_type: string, description: "treatment, discharge, sludge or combustion; measured for a measurement of several."}
      - &fuel {name: fuel, data_type: string, description: "The fuel; null outside combustion."}
      - &size_class {name: size_class, data_type: string, description: "large, medium, small or unsplit; null outside combustion."}
      - *emissions_t
      - *co2e_t
      - *notation_key
      - *is_complete
      - {name: missing, data_type: string, description: "The inputs or parameters for want of which a part is NE."}
      - &method {name: method, data_type: string, description: "The method that gave the estimate."}
      - &tier {name: tier, data_type: int, description: "The tier, 1 to 3, by the decision trees."}
      - *is_projected
  - name: fct_emission_terms
    description: "The ledger: one row for each term. An estimate is the sum of its terms."
    columns:
      - &term_id {name: term_id, data_type: string, description: "The id of the term, made from its inventory and term_key."}
      - {name: term_key, data_type: string, description: "The keys of the term without its inventory, by which two builds are matched."}
      - *inventory
      - *region
      - *year
      - *category
      - *gas
      - *source
      - *stage
      - *fuel
      - {name: fuel_group, data_type: string, description: "The IPCC's group of the fuel."}
      - *size_class
      - &pathway {name: pathway, data_type: string, description: "The treatment pathway."}
      - &discharge {name: discharge, data_type: string, description: "Where the effluent goes."}
      - *method
      - *tier
      - {name: term_name, data_type: string, description: "Which term of its equation this is."}
      - &component {name: component, data_type: string, description: "A part of a net figure that has its own uncertainty: gross or not_emitted; null for the whole."}
      - {name: equation, data_type: string, description: "The equation's number in its source, or floor."}
      - {name: floor_group, data_type: string, description: "Terms that together may not fall below zero."}
      - {name: emissions_t, data_type: double, description: "The product of the factors, in tonnes; negative for a deduction."}
      - {name: gwp, data_type: double, description: "The global warming potential."}
      - *co2e_t
      - {name: notation_key, data_type: string, description: "NA on a zero that only keeps a share in the ledger."}
      - {name: part, data_type: string, description: "What else tells the term from its neighbours, such as a population group."}
      - {name: plant, data_type: string, description: "A plant or permit that has a factor or a measurement of its own."}
  - name: fct_term_factors
    description: "The ledger: one row for each factor of each term. A term is the product of its factors."
    columns:
      - *term_id
      - &parameter {name: parameter, data_type: string, description: "A parameter, or the input table of an activity."}
      - &variable_id {name: variable_id, data_type: string, description: "The random variable. Rows with the same one rise and fall together."}
      - {name: split_id, data_type: string, description: "The shares that sum to one."}
      - &value {name: value, data_type: double, description: "The value, in the unit."}
      - &unit {name: unit, data_type: string, description: "The unit of the value and its range."}
      - &low {name: low, data_type: double, description: "The lower end of the 95 % range."}
      - &high {name: high, data_type: double, description: "The upper end of the 95 % range."}
      - {name: maximum, data_type: double, description: "1 for a fraction; otherwise null."}
      - &origin {name: origin, data_type: string, description: "input, filled, default, derived or constant."}
      - &reference {name: reference, data_type: string, description: "The file and row, the published table, or how it was worked out."}
      - &is_activity {name: is_activity, data_type: boolean, description: "True for activity data, false for a factor."}
  - name: fct_wastewater_loads
    description: "Organics, sludge and nitrogen by category and source."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *source
      - &tow_kg {name: tow_kg, data_type: double, description: "Total organics in the wastewater, as BOD for 5D1 and COD for 5D2, unless tow_basis says otherwise."}
      - {name: tow_basis, data_type: string, description: "BOD or COD."}
      - {name: sludge_kg, data_type: double, description: "Organics removed as sludge."}
      - {name: effluent_tow_kg, data_type: double, description: "Organics left in the effluent."}
      - &tn_kg {name: tn_kg, data_type: double, description: "Total nitrogen in the wastewater."}
      - {name: effluent_n_kg, data_type: double, description: "Nitrogen left in the effluent."}
      - {name: weighted_mcf, data_type: double, description: "The methane correction factor of treatment, weighted by TOW."}
  - name: fct_series
    description: "Each value of each input series, given or filled, in base units."
    columns:
      - *inventory
      - {name: input_table, data_type: string, description: "The input table."}
      - {name: series_key, data_type: string, description: "The table, region and keys that name the series."}
      - *region
      - *year
      - {name: population_group, data_type: string, description: "The population group."}
      - *pathway
      - *discharge
      - &industry {name: industry, data_type: string, description: "The industry."}
      - &product {name: product, data_type: string, description: "The product."}
      - {name: route, data_type: string, description: "The route of the sludge."}
      - {name: treatment, data_type: string, description: "The treatment of the sludge."}
      - &substance {name: substance, data_type: string, description: "COD, BOD, N or TOC."}
      - *category
      - &sector {name: sector, data_type: string, description: "The sector."}
      - *fuel
      - *size_class
      - *gas
      - {name: plant, data_type: string, description: "The plant or company."}
      - {name: register, data_type: string, description: "The register."}
      - *parameter
      - {name: item, data_type: string, description: "The index, source, scenario, use or item, in tables that have one."}
      - *value
      - *low
      - *high
      - *unit
      - {name: basis, data_type: string, description: "What the value is measured as: supply or consumed, net or gross, dry, BOD or COD."}
      - *notation_key
      - *origin
      - {name: filled_by, data_type: string, description: "given, interpolated, held, rescaled, measure, missing, or the name of the rule."}
      - {name: r_squared, data_type: double, description: "The R2 of a trend or surrogate."}
      - {name: fit_points, data_type: int, description: "The number of years that the rule worked from."}
      - *reference
      - {name: waste, data_type: string, description: "The kind of waste."}
      - {name: site, data_type: string, description: "The kind of landfill or incinerator."}
  - name: fct_product_review
    description: "Products that make over a fifth of their industry and have a gap or a jump."
    columns:
      - *inventory
      - *region
      - *industry
      - *product
      - {name: largest_share, data_type: double, description: "The product's largest share of its industry in any year."}
      - {name: gap_years, data_type: int, description: "The years of its industry's span for which it has no figure."}
      - {name: jump_years, data_type: string, description: "The years in which it jumps."}
  - name: fct_fuel_splits
    description: "National fuel by sector, fuel and size of plant."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *sector
      - *fuel
      - *size_class
      - {name: fuel_tj, data_type: double, description: "Net energy."}
      - &share {name: share, data_type: double, description: "The share, as a fraction."}
      - *notation_key
      - *origin
      - *reference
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
      - *gas
      - {name: factor_g_gj, data_type: double, description: "The factor that is applied."}
      - {name: default_g_gj, data_type: double, description: "The Guidebook's or the user's factor, which fills the gaps."}
      - {name: measured_share, data_type: double, description: "The share of the plants' fuel whose emission they reported, in this year or another."}
      - {name: plant_fuel_tj, data_type: double, description: "The fuel of the plants behind an implied factor."}
      - {name: reporting_plants, data_type: int, description: "The number of plants that reported."}
      - {name: basis, data_type: string, description: "implied, user or default."}
  - name: fct_site_emissions
    description: "Results for each treatment plant or permit, by pathway and discharge. Only a site's own measurement changes them."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *source
      - *pathway
      - *discharge
      - &site {name: site, data_type: string, description: "The plant, permit or register site."}
      - &name {name: name, data_type: string, description: "Its name."}
      - *tow_kg
      - *tn_kg
      - {name: ch4_t, data_type: double, description: "Tonnes of CH4 from treatment and discharge."}
      - {name: n2o_t, data_type: double, description: "Tonnes of N2O from treatment and discharge."}
      - {name: is_filled, data_type: boolean, description: "True if the load was filled, not given."}
      - &input_file {name: input_file, data_type: string, description: "The input file, with its sheet."}
      - &input_row {name: input_row, data_type: int, description: "The line of that file."}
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
      - *input_file
      - *input_row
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
      - *share
  - name: fct_permit_factors
    description: "Wastewater per tonne and COD, derived from permits' figures."
    columns:
      - *region
      - *industry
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
      - *site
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
      - *substance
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
  - name: fct_scenarios
    description: "Each scenario's difference from its baseline."
    columns:
      - *inventory
      - &baseline {name: baseline, data_type: string, description: "The inventory with which a scenario is compared."}
      - *region
      - *year
      - *category
      - *gas
      - *emissions_t
      - {name: baseline_t, data_type: double, description: "The baseline's tonnes."}
      - &difference_t {name: difference_t, data_type: double, description: "Ours less the other, in tonnes."}
      - {name: difference_co2e_t, data_type: double, description: "The same in CO2e."}
      - &difference_pct {name: difference_pct, data_type: double, description: "The difference as a percentage of the other."}
      - *is_projected
      - *is_complete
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
  - name: fct_reported_emissions
    description: "Reported emissions as they were given. Parents stand beside children, so do not sum them."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - {name: code, data_type: string, description: "The category with points."}
      - *name
      - *gas
      - {name: scheme, data_type: string, description: "crt or ipcc2006."}
      - *emissions_t
      - *co2e_t
      - *notation_key
      - &is_partial {name: is_partial, data_type: boolean, description: "True if the user marks our estimate as covering only part."}
      - {name: is_countable, data_type: boolean, description: "False for uncoded rows and memo items."}
      - *input_file
      - *input_row
  - name: fct_reported_comparison
    description: "Our estimates beside the reported figures."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *gas
      - *emissions_t
      - *notation_key
      - {name: reported_t, data_type: double, description: "The reported tonnes."}
      - {name: reported_key, data_type: string, description: "The reported notation key."}
      - *difference_t
      - *difference_pct
      - *is_partial
      - *is_complete
  - name: fct_national_totals
    description: "The national totals, with what each lacks."
    columns:
      - *inventory
      - *region
      - *year
      - &pool {name: pool, data_type: string, description: "What is added together: CO2e for greenhouse gases, or one air pollutant."}
      - {name: total_t, data_type: double, description: "Tonnes of the pool, with land use."}
      - {name: without_land_use_t, data_type: double, description: "The same without land use."}
      - *is_complete
      - {name: lacking_sectors, data_type: string, description: "The sectors that other years have and this one lacks. It then has no trend and no key categories."}
      - {name: lacking, data_type: string, description: "The categories and gases that are missing or incomplete."}
      - &covered_share {name: covered_share, data_type: double, description: "The share of the total, by size, that has an uncertainty. The rest counts as exact."}
  - name: fct_national_inventory
    description: "The lines of the national total: ours, and the reported ones that they do not replace."
    columns:
      - *inventory
      - *region
      - *year
      - *pool
      - *category
      - *name
      - *gas
      - &amount_t {name: amount_t, data_type: double, description: "Tonnes of the pool: CO2e, or the pollutant."}
      - {name: is_ours, data_type: boolean, description: "True for our estimate, false for a reported figure."}
      - {name: is_land_use, data_type: boolean, description: "True for land use."}
      - *tier
      - &activity_pct {name: activity_pct, data_type: double, description: "Half the 95 % interval from activity data alone, in per cent; Approach 1 only."}
      - &factor_pct {name: factor_pct, data_type: double, description: "The same from factors alone."}
      - &uncertainty_pct {name: uncertainty_pct, data_type: double, description: "Half the 95 % interval, in per cent of the estimate."}
      - {name: factor_fall, data_type: double, description: "How far a reported figure's factor may fall, as a fraction."}
      - {name: factor_rise, data_type: double, description: "How far it may rise."}
      - {name: activity_correlated, data_type: boolean, description: "Whether a reported figure's activity error is the same in all years."}
      - {name: factor_correlated, data_type: boolean, description: "The same for its factor."}
      - *reference
      - *is_complete
      - &category_key {name: category_key, data_type: string, description: "The scheme and the code, which name one row of dim_category."}
      - {name: ranges_of_category, data_type: string, description: "For a reported figure with no range: our category whose uncertainty it takes."}
      - {name: ranges_of_year, data_type: int, description: "The nearest year in which that category is ours."}
  - name: fct_uncertainty
    description: "95 % intervals by category and gas, for each category in CO2e, and for each national total: that of CO2e, and that of each air pollutant."
    columns:
      - *inventory
      - *region
      - *year
      - {name: category, data_type: string, description: "The category, or total."}
      - {name: gas, data_type: string, description: "The gas, or CO2e."}
      - &approach {name: approach, data_type: int, description: "1: error propagation, or size alone for key categories. 2: Monte Carlo, or weighted by uncertainty."}
      - &estimate_t {name: estimate_t, data_type: double, description: "The estimate, in tonnes of the gas or of CO2e."}
      - &lower_t {name: lower_t, data_type: double, description: "The lower end of the 95 % interval."}
      - &upper_t {name: upper_t, data_type: double, description: "Its upper end."}
      - *activity_pct
      - *factor_pct
      - *uncertainty_pct
      - *is_complete
      - *covered_share
  - name: fct_uncertainty_by_source
    description: "Approach 1 by source and stage."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *gas
      - *source
      - *stage
      - *component
      - *estimate_t
      - *lower_t
      - *upper_t
      - *activity_pct
      - *factor_pct
      - *uncertainty_pct
      - *is_complete
  - name: fct_variance_shares
    description: "Variables ranked by their share of the national total's variance."
    columns:
      - *inventory
      - *region
      - *year
      - *pool
      - *variable_id
      - *parameter
      - *is_activity
      - {name: half_width_t, data_type: double, description: "Half the variable's effect on the total, from one end of its range to the other."}
      - {name: variance_share, data_type: double, description: "Its share of the total's variance."}
      - &rank {name: rank, data_type: int, description: "1 for the largest."}
      - *reference
      - *is_complete
  - name: fct_trend_uncertainty
    description: "The trend of the national total in CO2e since the base year, and its uncertainty."
    columns:
      - *inventory
      - *region
      - *year
      - *approach
      - &base_year {name: base_year, data_type: int, description: "The year that trends start from."}
      - {name: trend_pct, data_type: double, description: "The change in the national total since the base year."}
      - {name: uncertainty_pct, data_type: double, description: "Half the trend's 95 % interval, in percentage points."}
      - {name: lower_pct, data_type: double, description: "The lower end of the trend's 95 % interval."}
      - {name: upper_pct, data_type: double, description: "Its upper end."}
      - *is_complete
      - *covered_share
  - name: fct_pollutant_trend_uncertainty
    description: "The same for the total of each air pollutant."
    columns:
      - *inventory
      - *region
      - *year
      - *gas
      - *approach
      - *base_year
      - {name: trend_pct, data_type: double, description: "The change in the total since the base year."}
      - {name: uncertainty_pct, data_type: double, description: "Half the trend's 95 % interval, in percentage points."}
      - {name: lower_pct, data_type: double, description: "The lower end of the trend's 95 % interval."}
      - {name: upper_pct, data_type: double, description: "Its upper end."}
      - *is_complete
      - *covered_share
  - name: fct_key_categories
    description: "Level and trend assessments, by both approaches."
    columns:
      - *inventory
      - *region
      - *year
      - *pool
      - {name: aggregation, data_type: string, description: "detailed (5D1 and 5D2 apart) or grouped (5D together)."}
      - {name: land_use, data_type: boolean, description: "True if land use is included."}
      - {name: assessment, data_type: string, description: "level or trend."}
      - *approach
      - *category
      - *name
      - *gas
      - *amount_t
      - *share
      - {name: cumulative_share, data_type: double, description: "The share of this row and all above it."}
      - *rank
      - {name: is_key, data_type: boolean, description: "True for a key category."}
      - *tier
      - *is_complete
  - name: fct_findings
    description: "Errors, warnings and notes, one for each cause. The year, source and row are those of its largest case."
    columns:
      - {name: severity, data_type: string, description: "warning or note. An error stops the build."}
      - {name: check_name, data_type: string, description: "The kind of finding."}
      - *inventory
      - *region
      - *year
      - *category
      - *gas
      - *source
      - *input_file
      - *input_row
      - {name: input_column, data_type: string, description: "The column of that row."}
      - {name: message, data_type: string, description: "What was found, and what to do."}
      - {name: is_accepted, data_type: boolean, description: "True if accepted_findings lists it."}
      - {name: accepted_reason, data_type: string, description: "The reason given there."}
      - {name: occurrences, data_type: int, description: "How many rows of fct_finding_details it stands for."}
      - {name: first_year, data_type: int, description: "The first of their years."}
      - {name: last_year, data_type: int, description: "The last of them."}
      - {name: at_stake_co2e_t, data_type: double, description: "The greenhouse gases that rest on its row, or else on its source, category or method; for a finding about a whole region, its total."}
  - name: fct_finding_details
    description: "The findings before they are folded: one for each year, source and row."
    columns:
      - {name: severity, data_type: string, description: "warning or note. An error stops the build."}
      - {name: check_name, data_type: string, description: "The kind of finding."}
      - *inventory
      - *region
      - *year
      - *category
      - *gas
      - *source
      - *input_file
      - *input_row
      - {name: input_column, data_type: string, description: "The column of that row."}
      - {name: message, data_type: string, description: "What was found, and what to do."}
      - {name: is_accepted, data_type: boolean, description: "True if accepted_findings lists it."}
      - {name: accepted_reason, data_type: string, description: "The reason given there."}
  - name: dim_inventory
    description: "Inventories and their choices."
    columns:
      - *inventory
      - {name: edition, data_type: string, description: "The IPCC edition."}
      - {name: gwp, data_type: string, description: "The set of GWPs."}
      - {name: domestic_method, data_type: string, description: "The method for 5D1, if the inventory names one."}
      - {name: industrial_method, data_type: string, description: "The same for 5D2."}
      - {name: combustion_method, data_type: string, description: "The same for combustion."}
      - *base_year
      - *baseline
      - {name: first_projected_year, data_type: int, description: "The first year that is marked as projected."}
      - {name: note, data_type: string, description: "The user's note."}
      - {name: fgas_base_year, data_type: int, description: "The base year of the fluorinated gases in key categories, if they have their own."}
      - {name: waste_method, data_type: string, description: "The method for solid waste, if it names one."}
      - {name: first_year, data_type: int, description: "The first year with results."}
  - name: dim_region
    description: "Regions, with their parents and countries."
    columns:
      - *region
      - &label {name: label, data_type: string, description: "A name to show."}
      - &parent {name: parent, data_type: string, description: "What it is part of."}
      - {name: country, data_type: string, description: "The country whose defaults apply."}
      - {name: alpha_2, data_type: string, description: "That country's two-letter code."}
  - name: dim_category
    description: "The trees of the CRT, the NFR and the 2006 Guidelines. Our own categories have one row each; a code that means two things has two."
    columns:
      - *category
      - *label
      - *parent
      - {name: crt_code, data_type: string, description: "The code in the UNFCCC's common reporting tables."}
      - {name: nfr_code, data_type: string, description: "The code in the NFR tables."}
      - {name: ipcc2006_code, data_type: string, description: "The code in the 2006 Guidelines."}
      - {name: scheme, data_type: string, description: "crt, nfr or ipcc2006: whose meaning of the code this is."}
      - *category_key
  - name: fct_waste_flows
    description: "Solid waste on each route. The routes of a year add up to the waste generated."
    columns:
      - *inventory
      - *region
      - *year
      - {name: route, data_type: string, description: "Where it goes; unburnt is what open fires leave."}
      - {name: site, data_type: string, description: "The kind of landfill or incinerator."}
      - {name: waste, data_type: string, description: "The kind of waste."}
      - {name: kind, data_type: string, description: "municipal, sludge, industrial, clinical or fossil_liquid."}
      - {name: basis, data_type: string, description: "wet or dry."}
      - {name: input_table, data_type: string, description: "The table that the mass comes from; population under the method defaults."}
      - {name: mass_t, data_type: double, description: "Its mass."}
      - *notation_key
  - name: fct_landfill_decay
    description: "Deposits, stock and generation in each kind of landfill, for every year since the first deposit."
    columns:
      - *inventory
      - *region
      - *year
      - *category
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
      - *source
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
      - *emissions_t
  - name: fct_factor_curves
    description: "Factors of the ledger that are not linear in their uncertain parameter, at points across its distribution."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *source
      - {name: part, data_type: string, description: "With the keys before it, the terms that have this factor."}
      - {name: parameter, data_type: string, description: "The factor, as in fct_term_factors."}
      - {name: z, data_type: double, description: "The point, in standard deviations of a normal variable."}
      - {name: ratio, data_type: double, description: "The factor there, over its value."}
      - {name: settings, data_type: string, description: "Where z is 0: the parameters that shape the curve."}
  - name: fct_reported_activity
    description: "Activity data as an NFR workbook gives them."
    columns:
      - *region
      - *year
      - {name: nfr_code, data_type: string, description: "The row of the NFR."}
      - {name: activity, data_type: string, description: "The column of a fuel, in TJ; or the words for any other activity."}
      - {name: value, data_type: double, description: "The figure."}
      - *notation_key
  - name: fct_input_account
    description: "What became of the figures in each input file."
    columns:
      - {name: input_file, data_type: string, description: "The file."}
      - {name: sheet, data_type: string, description: "The sheet, in a workbook."}
      - {name: input_table, data_type: string, description: "The table that the figures belong to, if any."}
      - *region
      - *year
      - {name: unit, data_type: string, description: "The unit as it is given."}
      - {name: fate, data_type: string, description: "used, total, outside_scope, replaced or unmapped."}
      - {name: reason, data_type: string, description: "Why they are left out, with their codes."}
      - {name: figures, data_type: int, description: "How many, notation keys included. In a table without values, its rows."}
      - {name: amount, data_type: double, description: "Their sum, in the unit."}
  - name: dim_gas
    description: "Gases and pollutants."
    columns:
      - *gas
      - *label
      - {name: kind, data_type: string, description: "greenhouse, memo or pollutant."}
      - {name: nfr_column, data_type: int, description: "Its column in the NFR workbook, from 1."}
      - {name: nfr_unit, data_type: string, description: "Its unit there."}
  - name: dim_source
    description: "Pathways, industries, sectors and other sources."
    columns:
      - *source
      - *label
      - {name: kind, data_type: string, description: "What kind it is."}
  - name: dim_fuel
    description: "Fuels and their groups."
    columns:
      - *fuel
      - *label
      - {name: fuel_group, data_type: string, description: "The Guidebook's group."}
      - {name: ipcc_group, data_type: string, description: "The IPCC's group."}
