models:
  - name: fct_fuel_splits
    description: "National fuel by sector, fuel and size of plant."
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
