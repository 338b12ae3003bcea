# The input tables: the one description that the reader, the templates, the docs and the staging models share.
#
# A column's meta has its `kind` (how the reader parses it), its `header` where that differs from its name, the
# `codes` that it allows, and `need`: `column` if the header must be there, `cell` if every row must fill it too.
# factors, series_rules and measures also get a column for each key in macros/registry.sql that they lack.
# Every table also has inventory, note, reference, low, high, notation_key, input_file and input_row.
sources:
  - name: inputs
    description: The user's input folder, as the reader gives it.
    schema: "{{ target.schema }}_inputs"
    config:
      # The plugin reads the folder, unless the tables are another project's or plumebook build has loaded them.
      meta: "{{ ({} if var('input_tables', none) is not none or var('inputs', '') is none else {'plugin': 'plumebook', 'folder': var('inputs', 'examples/uk')}) | as_native }}"
    tables:
      - name: inventories
        description: One row for each set of choices. Without this table there is one inventory, default, with ipcc2019 and AR5.
        columns:
          - {name: inventory, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "A name of your choice."}
          - {name: edition, data_type: string, config: {meta: {kind: code, codes: edition}},
             description: "The IPCC edition; ipcc2019 if blank."}
          - {name: gwp, data_type: string, config: {meta: {kind: code, codes: gwp}},
             description: "The set of GWPs; AR5 if blank."}
          - &optional_domestic_method {name: domestic_method, data_type: string, config: {meta: {kind: code, codes: domestic_method}},
             description: "The method for 5D1."}
          - &optional_industrial_method {name: industrial_method, data_type: string, config: {meta: {kind: code, codes: industrial_method}},
             description: "The method for 5D2."}
          - &optional_combustion_method {name: combustion_method, data_type: string, config: {meta: {kind: code, codes: combustion_method}},
             description: "The method for 1A."}
          - &optional_waste_method {name: waste_method, data_type: string, config: {meta: {kind: code, codes: waste_method}},
             description: "The method for 5A, 5B and 5C."}
          - &whole_balance {name: whole_balance, data_type: boolean, config: {meta: {kind: flag}},
             description: "yes if fuel_use is a whole energy balance, so that it replaces the reported 1A1, 1A2 and 1A4."}
          - {name: gases, data_type: string, config: {meta: {kind: code, codes: gases}},
             description: "Which gases are estimated from fuel and from waste that is burnt; all if blank. greenhouse also leaves out the NH3 of composting and latrines."}
          - {name: petrol_vehicles, data_type: string, config: {meta: {kind: code, codes: petrol_vehicles}},
             description: "The row of IPCC Table 3.2.2 for the CH4 and N2O of petrol on the road; uncontrolled if blank."}
          - {name: base_year, data_type: int, config: {meta: {kind: year}},
             description: "The start of trends; if blank, the first year that has all sectors."}
          - {name: fgas_base_year, data_type: int, config: {meta: {kind: year}},
             description: "For key categories: the base year of the fluorinated gases, such as 1995; base_year if blank."}
          - {name: key_category_threshold, data_type: double, config: {meta: {kind: percent}},
             description: "Where Approach 1's key categories end: 95 % if blank, or as low as 85 % for a Party that uses its flexibility."}
          - {name: first_year, data_type: int, config: {meta: {kind: year}},
             description: "The first year with results. Earlier inputs serve only as history."}
          - {name: last_year, data_type: int, config: {meta: {kind: year}},
             description: "The last year for landfills, and for consents that are still in force."}
          - {name: baseline, data_type: string, config: {meta: {kind: code, codes: inventory}},
             description: "For a scenario: the inventory whose rows and choices it inherits, and with which it is compared."}
          - {name: first_projected_year, data_type: int, config: {meta: {kind: year}},
             description: "This year and later ones are marked as projected."}
          - {name: industrial_discharge, data_type: string, config: {meta: {kind: code, codes: industrial_discharge}},
             description: "Which industrial discharges emit CH4; all if blank."}
          - {name: industrial_split, data_type: string, config: {meta: {kind: code, codes: industrial_split}},
             description: "Where the production method first looks for an industry's split; table if blank."}
          - {name: unconnected, data_type: string, config: {meta: {kind: code, codes: unconnected}},
             description: "Method denmark: how N2O from people without a sewer is estimated; reported if blank."}
      - name: regions
        description: Gives a region a country, a parent, a climate or its own methods.
        columns:
          - &region {name: region, data_type: string, config: {meta: {kind: region, need: cell}},
             description: "An ISO 3166 country code or English name, an ISO 3166-2 code, or a code of your own."}
          - {name: country, data_type: string, config: {meta: {kind: country}},
             description: "The country whose defaults apply; the region itself if blank."}
          - &optional_name {name: name, data_type: string, config: {meta: {kind: text}},
             description: "A name to show."}
          - {name: parent, data_type: string, config: {meta: {kind: region}},
             description: "The region that this one is part of."}
          - *optional_domestic_method
          - *optional_industrial_method
          - *optional_combustion_method
          - *optional_waste_method
          - *whole_balance
          - {name: climate, data_type: string, config: {meta: {kind: code, codes: climate}},
             description: "For the decay of waste in landfills. There is no default."}
      - name: population
        description: People living in the region.
        columns:
          - *region
          - &year {name: year, data_type: int, config: {meta: {kind: year, need: cell}},
             description: "The calendar year. One column per year also works."}
          - &value {name: value, data_type: double, config: {meta: {kind: value, need: column}},
             description: "A number, or a notation key: NO, NE, NA, IE or C."}
          - &optional_unit {name: unit, data_type: string, config: {meta: {kind: unit}},
             description: "people (the default), thousand or million."}
          - &optional_population_group {name: population_group, data_type: string, config: {meta: {kind: slug, header: group}},
             description: "A population group, such as urban or rural."}
      - name: protein
        description: Protein per person.
        columns:
          - *region
          - *year
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "g/person/day or kg/person/year."}
          - {name: basis, data_type: string, config: {meta: {kind: code, codes: protein_basis}},
             description: "supply (the default) or consumed."}
      - name: domestic_pathways
        description: The share of people on each pathway. A split with a blank group serves the groups that have none.
        columns:
          - *region
          - *year
          - &pathway {name: pathway, data_type: string, config: {meta: {kind: code, codes: pathway, need: cell}},
             description: "The treatment pathway."}
          - &share {name: share, data_type: double, config: {meta: {kind: share, need: column}},
             description: "A fraction or a percentage. The rows of one split add up to one."}
          - *optional_population_group
          - &optional_discharge {name: discharge, data_type: string, config: {meta: {kind: code, codes: discharge}},
             description: "Where the effluent goes; aquatic if blank."}
      - name: sludge
        description: Sludge removed in a year. Rows with an industry belong to 5D2.
        columns:
          - *region
          - *year
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt of dry sludge (of COD, for an industry); or the organics removed, as t BOD or t COD."}
          - &optional_pathway {name: pathway, data_type: string, config: {meta: {kind: code, codes: pathway}},
             description: "The treatment pathway."}
          - &optional_route {name: route, data_type: string, config: {meta: {kind: code, codes: route}},
             description: "What happens to the sludge."}
          - &optional_industry {name: industry, data_type: string, config: {meta: {kind: code, codes: industry}},
             description: "The industry."}
          - &optional_nitrogen_t {name: nitrogen_t, data_type: double, config: {meta: {kind: amount}},
             description: "Tonnes of nitrogen in a year."}
          - &optional_treatment {name: treatment, data_type: string, config: {meta: {kind: slug}},
             description: "How the sludge is treated before its route, in your own words (method uk_companies)."}
          - &category_of_loads {name: category, data_type: string, config: {meta: {kind: code, codes: category}},
             description: "5D2 for a row of all industries together (method loads)."}
      - name: methane_recovery
        description: CH4 flared or used for energy. Gaps are never filled.
        columns:
          - *region
          - *year
          - {name: pathway, data_type: string, config: {meta: {kind: code, codes: pathway}},
             description: "The treatment pathway; it may be blank only under the method loads."}
          - *value
          - &unit {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt."}
          - *optional_industry
          - {name: used_for, data_type: string, config: {meta: {kind: code, codes: use, header: use}},
             description: "What is done with the gas."}
          - *category_of_loads
      - name: production
        description: Industrial output. The industry may be blank where the products table maps the product.
        columns:
          - *region
          - *year
          - {name: industry, data_type: string, config: {meta: {kind: code, codes: industry, need: column}},
             description: "The industry."}
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt; or l, hl, m3 or piece, with a mass in the products table."}
          - &optional_product {name: product, data_type: string, config: {meta: {kind: text}},
             description: "A product code or name; leading zeros are kept."}
      - name: products
        description: Maps product codes to industries.
        columns:
          - {name: product, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "A product code or name; leading zeros are kept."}
          - &industry {name: industry, data_type: string, config: {meta: {kind: code, codes: industry, need: cell}},
             description: "The industry."}
          - {name: mass_kg, data_type: double, config: {meta: {kind: amount}},
             description: "The mass of one unit of the product, in kg."}
          - {name: per, data_type: string, config: {meta: {kind: unit}},
             description: "The unit that mass_kg is for: l, hl, m3 or piece."}
          - *optional_name
      - name: industrial_pathways
        description: The share of an industry's wastewater on each pathway. A blank industry serves those without rows of their own.
        columns:
          - *region
          - *year
          - *pathway
          - *share
          - *optional_industry
          - *optional_discharge
      - name: industrial_loads
        description: Measured loads, which replace production x wastewater x concentration.
        columns:
          - *region
          - *year
          - *industry
          - &substance {name: substance, data_type: string, config: {meta: {kind: code, codes: substance, need: cell}},
             description: "What is measured."}
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt; pe for BOD."}
      - name: trade_effluent
        description: COD that industry sends to public sewers. A blank industry means all of them together.
        columns:
          - *region
          - *year
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt of COD."}
          - *optional_industry
      - name: wastewater_volumes
        description: Wastewater handled, for NMVOC.
        columns:
          - *region
          - *year
          - &category {name: category, data_type: string, config: {meta: {kind: code, codes: category, need: cell}},
             description: "The reporting category."}
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "m3, thousand m3, million m3 or Ml."}
          - &wastewater_volumes_industry {name: industry, data_type: string, config: {meta: {kind: name, codes: industry}},
             description: "The industry; any name will do."}
      - name: wastewater_loads
        description: National loads, as in Table 5.D of the CRT, for the method loads.
        columns:
          - *region
          - *year
          - *category
          - *substance
          - *value
          - *unit
          - {name: stage, data_type: string, config: {meta: {kind: code, codes: load_stage}},
             description: "influent (the default) or effluent."}
      - name: treatment_plants
        description: The load entering each municipal plant.
        columns:
          - *region
          - *year
          - &plant {name: plant, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "The code of the plant."}
          - *pathway
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "pe, or kg, t, kt or Mt of BOD in a year; or the same as COD: t COD."}
          - *optional_discharge
          - *optional_nitrogen_t
      - name: fuel_use
        description: National fuel use. An energy balance gives it too (docs/balances.md).
        columns:
          - *region
          - *year
          - &sector {name: sector, data_type: string, config: {meta: {kind: code, codes: sector, need: cell}},
             description: "The sector that burns the fuel."}
          - &fuel {name: fuel, data_type: string, config: {meta: {kind: code, codes: fuel, need: cell}},
             description: "The fuel."}
          - *value
          - &fuel_use_unit {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "TJ, GJ, PJ, GWh, MWh, ktoe, Mtoe or therm; or a mass; or a volume, with a calorific_value or density in factors."}
          - &optional_basis {name: basis, data_type: string, config: {meta: {kind: code, codes: energy_basis}},
             description: "Net (the default) or gross calorific value."}
      - name: fuel_supply
        description: The country's supply of fuel, for the reference approach. A flow without a row is nil.
        columns:
          - *region
          - *year
          - *fuel
          - {name: item, data_type: string, config: {meta: {kind: code, codes: supply_flow, header: flow, need: cell}},
             description: "The flow. A stock that grows is a positive stock_change; no other flow is negative."}
          - *value
          - *fuel_use_unit
          - *optional_basis
      - name: co2_captured
        description: CO2 from combustion that is captured and stored for good. Gaps are never filled.
        columns:
          - *region
          - *year
          - *sector
          - *value
          - *unit
          - {name: fuel, data_type: string, config: {meta: {kind: code, codes: fuel}},
             description: "The fuel; if blank, the sector's fossil fuels in proportion to their CO2."}
          - {name: plant, data_type: string, config: {meta: {kind: text}},
             description: "The plant that captures it. CO2 that this plant reports is taken to be net of it already."}
      - name: plant_fuel_use
        description: Fuel that plants report to a register. Gaps are never filled.
        columns:
          - *region
          - *year
          - *plant
          - {name: register, data_type: string, config: {meta: {kind: code, codes: register, need: cell}},
             description: "The register."}
          - *sector
          - {name: fuel, data_type: string, config: {meta: {kind: code, codes: fuel lcp_fuel, need: cell}},
             description: "The fuel, or its name in the LCP register."}
          - *value
          - *fuel_use_unit
          - *optional_basis
      - name: plant_emissions
        description: Emissions that plants report. Dust counts as PM10.
        columns:
          - *region
          - *year
          - *plant
          - {name: gas, data_type: string, config: {meta: {kind: code, codes: gas, need: cell}},
             description: "The gas or pollutant."}
          - *value
          - *unit
          - {name: register, data_type: string, config: {meta: {kind: code, codes: emission_register}},
             description: "lcp (the default), prtr for a pollutant register, which serves as a cross-check, or ets for the plant's own CO2."}
      - name: plant_choices
        description: Case-by-case choices for a combustion plant.
        columns:
          - *region
          - *plant
          - {name: year, data_type: int, config: {meta: {kind: year}},
             description: "The year; every year if blank."}
          - {name: reported_fuel, data_type: string, config: {meta: {kind: code, codes: fuel lcp_fuel}},
             description: "A fuel as the LCP register names it."}
          - {name: fuel, data_type: string, config: {meta: {kind: code, codes: fuel lcp_fuel}},
             description: "What that fuel really is, or duplicate to leave it out."}
          - {name: believe, data_type: string, config: {meta: {kind: code, codes: believe}},
             description: "The source to believe where two disagree."}
          - {name: sector, data_type: string, config: {meta: {kind: code, codes: sector}},
             description: "The plant's sector, for the EEA's file, which has none."}
      - name: fuel_splits
        description: Your own shares of large, medium and small plant.
        columns:
          - *region
          - *year
          - *sector
          - *fuel
          - &size_class {name: size_class, data_type: string, config: {meta: {kind: code, codes: size_class, need: cell}},
             description: "The size of plant."}
          - *share
      - name: combustion_technologies
        description: Your own choice of Guidebook table, or mix of tables, for a sector, fuel and size.
        columns:
          - *sector
          - *fuel
          - {name: guidebook_table, data_type: string, config: {meta: {kind: code, codes: guidebook_table, need: cell}},
             description: "A table of the EMEP/EEA Guidebook."}
          - {name: size_class, data_type: string, config: {meta: {kind: code, codes: size_class}},
             description: "The size of plant; every size without rows of its own if blank."}
          - {name: share, data_type: double, config: {meta: {kind: share}},
             description: "The table's part of a mix, as a fraction or a percentage; all of it if blank."}
          - {name: region, data_type: string, config: {meta: {kind: region}},
             description: "The region; all if blank."}
      - name: fuels
        description: Fuels of your own. Give their factors in factors.
        columns:
          - {name: fuel, data_type: string, config: {meta: {kind: slug, need: cell}},
             description: "The new code."}
          - {name: fuel_group, data_type: string, config: {meta: {kind: code, codes: fuel_group, need: cell}},
             description: "The Guidebook's group, which picks the air pollutant defaults."}
          - {name: ipcc_group, data_type: string, config: {meta: {kind: code, codes: ipcc_group}},
             description: "The group for CRT tables and key categories; as fuel_group if blank."}
      - name: sectors
        description: Moves a sector to another category, or adds one.
        columns:
          - {name: sector, data_type: string, config: {meta: {kind: slug, need: cell}},
             description: "The sector's code."}
          - {name: category, data_type: string, config: {meta: {kind: code, codes: category subcategory, need: cell}},
             description: "The reporting category, or a finer code of the CRT for the exports."}
      - name: labels
        description: Says what a label of an energy balance means, where it is not known or could mean two things.
        columns:
          - {name: label, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "The label as the balance has it. Case and accents do not count."}
          - {name: means, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "A sector, a fuel, a flow of fuel_supply, total or outside_scope; or one of the meanings in docs/balances.md."}
      - name: factors
        description: Your own values for parameters. The row with the most keys filled wins.
        columns:
          - {name: parameter, data_type: string, config: {meta: {kind: code, codes: parameter, need: cell}},
             description: "The parameter."}
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit}},
             description: "The parameter's own unit if blank."}
          - &optional_region {name: region, data_type: string, config: {meta: {kind: region}},
             description: "An ISO 3166 country code or English name, an ISO 3166-2 code, or a code of your own."}
          - &optional_year {name: year, data_type: int, config: {meta: {kind: year}},
             description: "The calendar year. One column per year also works."}
          - &optional_category {name: category, data_type: string, config: {meta: {kind: code, codes: category}},
             description: "The reporting category."}
          - *optional_pathway
          - *optional_discharge
          - *optional_industry
          - &optional_sector {name: sector, data_type: string, config: {meta: {kind: code, codes: sector}},
             description: "The sector that burns the fuel."}
          - &optional_fuel {name: fuel, data_type: string, config: {meta: {kind: code, codes: fuel}},
             description: "The fuel."}
          - &optional_size_class {name: size_class, data_type: string, config: {meta: {kind: code, codes: size_class}},
             description: "The size of plant."}
          - &optional_gas {name: gas, data_type: string, config: {meta: {kind: code, codes: gas}},
             description: "The gas or pollutant."}
          - &any_route {name: route, data_type: string, config: {meta: {kind: code, codes: route waste_route}},
             description: "The route of the sludge or the waste."}
          - {name: plant, data_type: string, config: {meta: {kind: text}},
             description: "One treatment plant or permit, whose own factor this is. The row then needs no other key."}
          - {name: is_correlated, data_type: boolean, config: {meta: {kind: flag, header: correlated}},
             description: "no if each year of this factor has an error of its own; yes if blank."}
      - name: measured_emissions
        description: Measured emissions, which replace the estimate of their plant, source or category. Gaps are never filled.
        columns:
          - *region
          - *year
          - *category
          - {name: gas, data_type: string, config: {meta: {kind: code, codes: gas, need: cell}},
             description: "The gas or pollutant."}
          - *value
          - *unit
          - {name: source, data_type: string, config: {meta: {kind: name, codes: pathway sector industry}},
             description: "One pathway, sector or industry, as fct_emissions_by_source names it."}
          - {name: plant, data_type: string, config: {meta: {kind: text}},
             description: "One treatment plant, permit or combustion plant."}
          - {name: stage, data_type: string, config: {meta: {kind: code, codes: stage}},
             description: "The one stage that was measured; all if blank."}
      - name: reported_emissions
        description: The rest of the national inventory, and earlier figures to compare with.
        columns: &reported_columns
          - *region
          - *year
          - {name: category, data_type: string, config: {meta: {kind: category_code, need: column}},
             description: "A category code, with or without points: 1.A.2.c or 1A2c. Rows without a code never count."}
          - {name: gas, data_type: string, config: {meta: {kind: name, codes: gas fluorinated_gas, need: cell}},
             description: "The gas. A basket, such as HFCs, must be in CO2e."}
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "kg, t, kt or Mt of the gas, or the same with CO2e: kt CO2e."}
          - {name: name, data_type: string, config: {meta: {kind: text}},
             description: "Tells apart rows of one category, such as fuels. A row named remainder adds to the rows below its category."}
          - {name: scheme, data_type: string, config: {meta: {kind: code, codes: scheme}},
             description: "The numbering of categories; crt if blank."}
          - {name: land_use, data_type: boolean, config: {meta: {kind: flag}},
             description: "yes or no, to override what the category implies."}
          - {name: activity_uncertainty, data_type: double, config: {meta: {kind: percent}},
             description: "Plus or minus, in per cent."}
          - {name: factor_uncertainty, data_type: double, config: {meta: {kind: percent}},
             description: "Plus or minus, in per cent."}
          - {name: activity_correlated, data_type: boolean, config: {meta: {kind: flag}},
             description: "Whether the error is the same in all years; no if blank."}
          - {name: factor_correlated, data_type: boolean, config: {meta: {kind: flag}},
             description: "The same for the factor; yes if blank."}
          - {name: is_partial, data_type: boolean, config: {meta: {kind: flag, header: partial}},
             description: "yes if our estimate covers only part of this category, so that the reported figure stands."}
          - {name: gwp, data_type: string, config: {meta: {kind: code, codes: gwp}},
             description: "For a figure in CO2e: the set of GWPs that it was made with; the inventory's if blank."}
      - name: compared_emissions
        description: What was submitted for the categories that you calculate. Its rows are read as those of reported_emissions, so with calculated in coverage they are only compared with our estimate.
        columns: *reported_columns
      - name: carried_emissions
        description: A part of a category that has no activity. It adds to our estimate, and fills a gap of the same source and stage.
        columns:
          - *region
          - *year
          - *category
          - {name: gas, data_type: string, config: {meta: {kind: code, codes: gas, need: cell}},
             description: "The gas or pollutant."}
          - *value
          - *unit
          - {name: source, data_type: string, config: {meta: {kind: name, codes: pathway sector industry}},
             description: "The sector, pathway or industry, or a name of your own."}
          - *optional_fuel
          - {name: stage, data_type: string, config: {meta: {kind: code, codes: stage}},
             description: "The stage; treatment if blank, or combustion with a fuel."}
      - name: reported_activity
        description: Activity data of an NFR workbook, which its export gives back where we have none of our own.
        columns:
          - *region
          - *year
          - {name: nfr_code, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "The row, as the template spells it."}
          - {name: activity, data_type: string, config: {meta: {kind: text}},
             description: "The column of a fuel, such as Liquid Fuels; or the words for any other activity, with its unit."}
          - *value
      - name: series_rules
        description: How series are completed. A rule reaches every series of its table that matches the keys it fills.
        columns:
          - &input_table {name: input_table, data_type: string, config: {meta: {kind: code, codes: input_table, need: cell, header: table}},
             description: "The input table whose series the row is about."}
          - {name: rule_name, data_type: string, config: {meta: {kind: code, codes: rule, need: cell, header: rule}},
             description: "The technique."}
          - {name: to_year, data_type: int, config: {meta: {kind: year}},
             description: "How far to go, forwards or backwards."}
          - {name: first_year, data_type: int, config: {meta: {kind: year}},
             description: "The first year to fit, average or ignore."}
          - {name: last_year, data_type: int, config: {meta: {kind: year}},
             description: "The last such year."}
          - {name: rate, data_type: double, config: {meta: {kind: rate}},
             description: "For growth: the change a year, as -0.01 or -1 %."}
          - {name: index_name, data_type: string, config: {meta: {kind: slug, header: index}},
             description: "For surrogate, driver and overlap: a name in indices."}
          - {name: min_r2, data_type: double, config: {meta: {kind: share}},
             description: "For surrogate: the R2 to exceed; 0.55 if blank."}
          - *optional_region
          - *optional_population_group
          - *optional_pathway
          - *optional_discharge
          - {name: industry, data_type: string, config: {meta: {kind: name, codes: industry}},
             description: "The industry."}
          - *optional_product
          - *any_route
          - {name: substance, data_type: string, config: {meta: {kind: code, codes: substance}},
             description: "What is measured."}
          - *optional_category
          - *optional_sector
          - *optional_fuel
          - *optional_size_class
          - *optional_gas
          - {name: plant, data_type: string, config: {meta: {kind: text}},
             description: "The code of the plant."}
          - &optional_parameter {name: parameter, data_type: string, config: {meta: {kind: code, codes: parameter}},
             description: "The parameter."}
          - {name: item, data_type: string, config: {meta: {kind: slug}},
             description: "The series' source, scenario or use, in tables that have one."}
      - name: indices
        description: Surrogates, drivers and older series, for series rules.
        columns:
          - {name: index_name, data_type: string, config: {meta: {kind: slug, need: cell, header: index}},
             description: "A name of your choice."}
          - *year
          - *value
          - {name: region, data_type: string, config: {meta: {kind: region}},
             description: "The region; all if blank."}
      - name: measures
        description: Moves shares or changes a factor, in a straight line between two years.
        columns:
          - *input_table
          - {name: first_year, data_type: int, config: {meta: {kind: year, need: cell}},
             description: "The last year before any change."}
          - {name: last_year, data_type: int, config: {meta: {kind: year, need: cell}},
             description: "The year in which the change is complete."}
          - {name: move_from, data_type: string, config: {meta: {kind: code, codes: pathway size_class}},
             description: "The pathway, size class, route or site that loses share."}
          - {name: move_to, data_type: string, config: {meta: {kind: code, codes: pathway size_class}},
             description: "The one that gains it."}
          - {name: share, data_type: double, config: {meta: {kind: share}},
             description: "The part of move_from's share that moves; all of it if blank."}
          - {name: relative_change, data_type: double, config: {meta: {kind: rate, header: change}},
             description: "For factors and landfill_gas: the relative change, as -0.3 or -30 %."}
          - *optional_region
          - *optional_population_group
          - *optional_pathway
          - *optional_discharge
          - *optional_industry
          - *any_route
          - *optional_category
          - *optional_sector
          - *optional_fuel
          - *optional_size_class
          - *optional_gas
          - *optional_parameter
          - {name: plant, data_type: string, config: {meta: {kind: text}},
             description: "The code of a plant that has a factor of its own."}
      - name: extracts
        description: Says what a publisher's file does not.
        columns:
          - {name: file_name, data_type: string, config: {meta: {kind: text, header: file}},
             description: "The name of the file; a blank matches every file."}
          - {name: year, data_type: int, config: {meta: {kind: year}},
             description: "The year of a Waterbase file, or of a balance of your own."}
          - {name: region, data_type: string, config: {meta: {kind: region}},
             description: "The region of an NFR workbook, the Environment Agency's consents or a balance of your own."}
      - name: accepted_findings
        description: Findings that you accept. A blank key matches any value.
        columns:
          - {name: check_name, data_type: string, config: {meta: {kind: slug, need: cell}},
             description: "The check, as in fct_findings."}
          - {name: reason, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "Why it is acceptable; shown in the report."}
          - *optional_region
          - *optional_year
          - {name: category, data_type: string, config: {meta: {kind: text}},
             description: "The finding's category."}
          - {name: gas, data_type: string, config: {meta: {kind: name, codes: gas}},
             description: "The finding's gas."}
          - {name: source, data_type: string, config: {meta: {kind: text}},
             description: "The finding's source."}
      - name: consents
        description: Discharge consents, one row for each effluent of each version of a permit.
        columns:
          - *region
          - &permit {name: permit, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "The permit number."}
          - {name: effective_date, data_type: date, config: {meta: {kind: date, need: cell}},
             description: "The first day in force: 2015-04-01, or day first, 01/04/2015."}
          - &optional_version {name: version, data_type: string, config: {meta: {kind: text}},
             description: "The version of the permit."}
          - &optional_outlet {name: outlet, data_type: string, config: {meta: {kind: text}},
             description: "The outlet number."}
          - &optional_effluent {name: effluent, data_type: string, config: {meta: {kind: text}},
             description: "The effluent number."}
          - {name: revocation_date, data_type: date, config: {meta: {kind: date}},
             description: "The last day in force."}
          - *optional_name
          - {name: company, data_type: string, config: {meta: {kind: text}},
             description: "The operator."}
          - &optional_postcode {name: postcode, data_type: string, config: {meta: {kind: text}},
             description: "The postcode of the site."}
          - *optional_industry
          - {name: site_type, data_type: string, config: {meta: {kind: text}},
             description: "Mapped to an industry where that is blank."}
          - *optional_pathway
          - {name: treatment, data_type: string, config: {meta: {kind: text}},
             description: "Mapped to a pathway where that is blank."}
          - *optional_discharge
          - {name: receiving_water, data_type: string, config: {meta: {kind: text}},
             description: "Mapped to a discharge where that is blank."}
          - {name: dwf_m3_day, data_type: double, config: {meta: {kind: amount}},
             description: "Dry weather flow."}
          - {name: max_daily_m3_day, data_type: double, config: {meta: {kind: amount}},
             description: "Most in a day."}
          - {name: mean_m3_day, data_type: double, config: {meta: {kind: amount}},
             description: "Mean flow."}
          - {name: max_rate_l_s, data_type: double, config: {meta: {kind: amount}},
             description: "Highest rate."}
      - name: consent_limits
        description: The determinands of consents.
        columns:
          - *region
          - *permit
          - {name: determinand, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "flow, COD, BOD, total nitrogen, or a name that consent_mappings maps."}
          - {name: value, data_type: double, config: {meta: {kind: amount, need: cell}},
             description: "The limit."}
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "mg/l or kg/m3; for flow m3/day, m3/h, m3/s, l/s, Ml/day, Ml/week, Ml or gallon/h."}
          - *optional_version
          - *optional_outlet
          - *optional_effluent
      - name: consent_mappings
        description: Your own mappings for consents, which beat the defaults.
        columns:
          - {name: mapping, data_type: string, config: {meta: {kind: code, codes: mapping, need: cell}},
             description: "What is mapped."}
          - {name: pattern, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "Words that the text must contain; the longest match wins."}
          - {name: code, data_type: string, config: {meta: {kind: mapped, need: cell}},
             description: "The industry, pathway, discharge or substance; none to leave it unmapped."}
      - name: register_releases
        description: Releases to water in a pollutant register.
        columns:
          - *region
          - *year
          - &site {name: site, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "The code or name of the site."}
          - *substance
          - {name: value, data_type: double, config: {meta: {kind: amount, need: column}},
             description: "The release; blank below the threshold."}
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: column}},
             description: "kg, t, kt or Mt."}
          - *optional_name
          - *optional_postcode
          - *wastewater_volumes_industry
          - {name: below_threshold, data_type: boolean, config: {meta: {kind: flag}},
             description: "yes if the site is listed without a figure."}
      - name: register_matches
        description: Confirms or rejects a match between a permit and a register's site.
        columns:
          - *region
          - *permit
          - *site
          - {name: decision, data_type: string, config: {meta: {kind: code, codes: decision, need: cell}},
             description: "Your decision."}
      - name: permit_figures
        description: Figures read from permits, from which factors are derived.
        columns:
          - *region
          - *industry
          - *site
          - {name: production_t, data_type: double, config: {meta: {kind: amount}},
             description: "Tonnes made."}
          - {name: production_days, data_type: double, config: {meta: {kind: amount}},
             description: "The days in which they are made; 365 if blank."}
          - {name: flow_m3_day, data_type: double, config: {meta: {kind: amount}},
             description: "Wastewater."}
          - {name: cod_kg_day, data_type: double, config: {meta: {kind: amount}},
             description: "The COD load."}
          - {name: cod_mg_l, data_type: double, config: {meta: {kind: amount}},
             description: "The COD concentration."}
      - name: permit_hits
        description: Phrases found in permits, as plumebook permits writes them.
        columns:
          - {name: file_name, data_type: string, config: {meta: {kind: text, need: cell, header: file}},
             description: "The permit."}
          - {name: phrase, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "The phrase."}
          - {name: page, data_type: double, config: {meta: {kind: amount}},
             description: "The page."}
          - {name: context, data_type: string, config: {meta: {kind: text}},
             description: "The words around it."}
          - {name: sector, data_type: string, config: {meta: {kind: text}},
             description: "The permit's folder, or a sector of your own."}
      - name: influent_loads
        description: "Method denmark: measured BOD and COD entering works."
        columns:
          - *region
          - *year
          - *substance
          - *value
          - *unit
      - name: influent_nitrogen
        description: "Method denmark: mean nitrogen entering large and medium works."
        columns:
          - *region
          - *year
          - *size_class
          - *value
          - *unit
      - name: industrial_influent
        description: "Method denmark: industry's share of the influent, for BOD (gross CH4) and N (direct N2O)."
        columns:
          - *region
          - *year
          - *substance
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "% or fraction."}
      - name: sludge_stabilisation
        description: "Method denmark: wet sludge by how it is stabilised."
        columns:
          - *region
          - *year
          - {name: stabilisation, data_type: string, config: {meta: {kind: code, codes: stabilisation, need: cell}},
             description: "The process."}
          - *value
          - *unit
      - name: effluent_nitrogen
        description: "Method denmark: nitrogen discharged by point sources."
        columns:
          - *region
          - *year
          - {name: source, data_type: string, config: {meta: {kind: code, codes: point_source, need: cell}},
             description: "The kind of point source."}
          - *value
          - *unit
      - name: effluent_trades
        description: "Method denmark: nitrogen by trade, which shares out that of separate industry."
        columns:
          - *region
          - *year
          - {name: industry, data_type: string, config: {meta: {kind: name, codes: industry, need: cell}},
             description: "The trade; any name will do."}
          - *value
          - *unit
      - name: recovery_lines
        description: "Method denmark: CH4 not emitted, by sludge route, in place of a fitted line."
        columns:
          - *region
          - *year
          - {name: route, data_type: string, config: {meta: {kind: code, codes: route, need: cell}},
             description: "What happens to the sludge."}
          - *value
          - *unit
      - name: population_scenarios
        description: "Method denmark: population scenarios for years after the population table."
        columns:
          - *region
          - *year
          - {name: scenario, data_type: string, config: {meta: {kind: slug, need: cell}},
             description: "A name of your choice."}
          - *value
          - *optional_unit
      - name: company_returns
        description: "Method uk_companies: what each water company reports. ch4 without a route is from treating wastewater."
        columns:
          - *region
          - *year
          - {name: company, data_type: string, config: {meta: {kind: text, need: cell}},
             description: "The company."}
          - {name: item, data_type: string, config: {meta: {kind: code, codes: return_item, need: cell}},
             description: "What the row reports."}
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit, need: cell}},
             description: "pe for pe_served, else kg, t, kt or Mt."}
          - *optional_route
          - *optional_treatment
      - name: population_served
        description: "Method uk_companies: population equivalent served by all companies."
        columns:
          - *region
          - *year
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit}},
             description: "pe (the default), thousand or million."}
      - name: off_grid_households
        description: "Method uk_companies: households with a septic tank. Give people_per_household in factors."
        columns:
          - *region
          - *year
          - *value
          - {name: unit, data_type: string, config: {meta: {kind: unit}},
             description: "households (the default), thousand or million."}
      - name: n2o_elsewhere
        description: "Method uk_companies: N2O from sewage sludge that is reported in other categories."
        columns:
          - *region
          - *year
          - {name: category, data_type: string, config: {meta: {kind: code, codes: elsewhere, need: cell}},
             description: "Where it is reported."}
          - *value
          - *unit
      - name: extract_rows
        description: Figures from publishers' extracts, one to a row, before their codes are mapped.
        config: {meta: {internal: true}}
        columns:
          - {name: extract, data_type: string, config: {meta: {kind: text}}}
          - &raw_region {name: region, data_type: string, config: {meta: {kind: region}}}
          - &raw_year {name: year, data_type: int, config: {meta: {kind: year}}}
          - {name: first_code, data_type: string, config: {meta: {kind: text}}}
          - {name: second_code, data_type: string, config: {meta: {kind: text}}}
          - &raw_gas {name: gas, data_type: string, config: {meta: {kind: name, codes: gas fluorinated_gas}}}
          - {name: value, data_type: double, config: {meta: {kind: value}}}
          - &raw_unit {name: unit, data_type: string, config: {meta: {kind: unit}}}
      - name: waterbase_plants
        description: The EEA's Waterbase file of treatment plants.
        config: {meta: {internal: true}}
        columns:
          - *raw_region
          - *raw_year
          - {name: plant, data_type: string, config: {meta: {kind: text}}}
          - &raw_name {name: name, data_type: string, config: {meta: {kind: text}}}
          - {name: state, data_type: string, config: {meta: {kind: text}}}
          - {name: load_pe, data_type: double, config: {meta: {kind: amount}}}
          - {name: capacity_pe, data_type: double, config: {meta: {kind: limit}}}
          - {name: primary_flag, data_type: string, config: {meta: {kind: text}}}
          - {name: secondary_flag, data_type: string, config: {meta: {kind: text}}}
          - {name: other_flag, data_type: string, config: {meta: {kind: text}}}
          - {name: nitrogen_flag, data_type: string, config: {meta: {kind: text}}}
      - name: ea_consents
        description: The Environment Agency's consents.
        config: {meta: {internal: true}}
        columns:
          - *raw_region
          - &raw_ea_region {name: ea_region, data_type: string, config: {meta: {kind: text}}}
          - &raw_ea_source {name: ea_source, data_type: string, config: {meta: {kind: text}}}
          - &raw_permit {name: permit, data_type: string, config: {meta: {kind: text}}}
          - &raw_version {name: version, data_type: string, config: {meta: {kind: text}}}
          - &raw_outlet {name: outlet, data_type: string, config: {meta: {kind: text}}}
          - &raw_effluent {name: effluent, data_type: string, config: {meta: {kind: text}}}
          - *raw_name
          - {name: company, data_type: string, config: {meta: {kind: text}}}
          - {name: postcode, data_type: string, config: {meta: {kind: text}}}
          - {name: site_type, data_type: string, config: {meta: {kind: text}}}
          - &raw_treatment {name: treatment, data_type: string, config: {meta: {kind: text}}}
          - {name: receiving_water, data_type: string, config: {meta: {kind: text}}}
          - {name: effective_date, data_type: date, config: {meta: {kind: date}}}
          - {name: revocation_date, data_type: date, config: {meta: {kind: date}}}
      - name: ea_effluents
        description: The Environment Agency's effluents.
        config: {meta: {internal: true}}
        columns:
          - *raw_ea_region
          - *raw_ea_source
          - *raw_permit
          - *raw_version
          - *raw_outlet
          - *raw_effluent
          - *raw_treatment
          - {name: dwf, data_type: double, config: {meta: {kind: amount}}}
          - {name: dwf_unit, data_type: string, config: {meta: {kind: unit}}}
          - {name: max_daily, data_type: double, config: {meta: {kind: amount}}}
          - {name: max_daily_unit, data_type: string, config: {meta: {kind: unit}}}
          - {name: mean_flow, data_type: double, config: {meta: {kind: amount}}}
          - {name: mean_flow_unit, data_type: string, config: {meta: {kind: unit}}}
          - {name: max_rate, data_type: double, config: {meta: {kind: amount}}}
          - {name: max_rate_unit, data_type: string, config: {meta: {kind: unit}}}
      - name: ea_determinands
        description: The Environment Agency's determinands.
        config: {meta: {internal: true}}
        columns:
          - *raw_region
          - *raw_ea_region
          - *raw_ea_source
          - *raw_permit
          - *raw_version
          - *raw_outlet
          - *raw_effluent
          - {name: determinand, data_type: string, config: {meta: {kind: text}}}
          - *raw_unit
          - {name: code_1, data_type: string, config: {meta: {kind: text}}}
          - {name: value_1, data_type: double, config: {meta: {kind: limit}}}
          - {name: code_2, data_type: string, config: {meta: {kind: text}}}
          - {name: value_2, data_type: double, config: {meta: {kind: limit}}}
          - {name: code_3, data_type: string, config: {meta: {kind: text}}}
          - {name: value_3, data_type: double, config: {meta: {kind: limit}}}
      - name: guidebook_export
        description: The EEA's export of the Guidebook's factors.
        config: {meta: {internal: true}}
        columns:
          - {name: nfr, data_type: string, config: {meta: {kind: text}}}
          - {name: export_table, data_type: string, config: {meta: {kind: text}}}
          - {name: area, data_type: string, config: {meta: {kind: text}}}
          - {name: abatement, data_type: string, config: {meta: {kind: text}}}
          - *raw_gas
          - {name: value, data_type: double, config: {meta: {kind: limit}}}
          - *raw_unit
          - {name: lower_bound, data_type: double, config: {meta: {kind: limit}}}
          - {name: upper_bound, data_type: double, config: {meta: {kind: limit}}}
      - name: reader_findings
        description: What the reader found in the files.
        config: {meta: {internal: true}}
        columns:
          - {name: severity, data_type: string, config: {meta: {kind: text}}}
          - {name: check_name, data_type: string, config: {meta: {kind: text}}}
          - {name: input_column, data_type: string, config: {meta: {kind: text}}}
          - {name: message, data_type: string, config: {meta: {kind: text}}}
          - {name: cause, data_type: string, config: {meta: {kind: text}}}
      - name: reader_account
        description: The figures whose fate the reader settles.
        config: {meta: {internal: true}}
        columns:
          - {name: input_table, data_type: string, config: {meta: {kind: text}}}
          - *raw_region
          - *raw_year
          - *raw_unit
          - {name: fate, data_type: string, config: {meta: {kind: text}}}
          - {name: reason, data_type: string, config: {meta: {kind: text}}}
          - {name: figures, data_type: int, config: {meta: {kind: text}}}
          - {name: amount, data_type: double, config: {meta: {kind: text}}}
      - name: reader_headers
        description: The columns that each file has.
        config: {meta: {internal: true}}
        columns:
          - {name: names, data_type: string, config: {meta: {kind: text}}}
          - {name: layout, data_type: string, config: {meta: {kind: text}},
             description: "For an energy balance: balance, or plain if it has nothing but the fuel that is burnt."}
