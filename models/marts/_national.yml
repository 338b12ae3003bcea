models:
  - name: fct_national_totals
    description: "The national totals, with what each lacks."
    columns:
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - &pool {name: pool, data_type: string, description: "What is added together: CO2e for greenhouse gases, or one air pollutant."}
      - {name: total_t, data_type: double, description: "Tonnes of the pool, with land use."}
      - {name: without_land_use_t, data_type: double, description: "The same without land use."}
      - &is_complete {name: is_complete, data_type: boolean, description: "False if any part is NE or C; for a national total, also if it lacks what other years have."}
      - {name: lacking_sectors, data_type: string, description: "The sectors that other years have and this one lacks. It then has no trend and no key categories."}
      - {name: lacking, data_type: string, description: "The categories and gases that are missing or incomplete."}
      - {name: covered_share, data_type: double, description: "The share of the total, by size, that has an uncertainty. The rest counts as exact."}
      - {name: is_national, data_type: boolean, description: "True if it has energy, industrial processes, agriculture and waste. Otherwise it is only the sum of what there is."}
  - name: fct_category_totals
    description: "Emissions that count, at every level of the CRT and NFR trees, up to the category total. Parents stand beside children, and gas CO2e beside the gases, so do not sum them."
    columns:
      - *inventory
      - *region
      - *year
      - &category {name: category, data_type: string, description: "The reporting category, without points."}
      - &gas {name: gas, data_type: string, description: "The gas or pollutant."}
      - {name: emissions_t, data_type: double, description: "Tonnes of the gas, or of CO2e for gas CO2e; null for a basket of gases, and where there is only a notation key."}
      - &co2e_t {name: co2e_t, data_type: double, description: "Tonnes of CO2e at the inventory's GWPs; null for air pollutants and the memo item."}
      - &notation_key {name: notation_key, data_type: string, description: "NO, NE, NA, IE or C, where there is no number."}
      - {name: calculated_share, data_type: double, description: "The share, by size, that is our estimate. The rest is reported."}
      - {name: is_complete, data_type: boolean, description: "False if fct_gaps has a gap at or below the category that is not declared."}
      - {name: parent, data_type: string, description: "The category above; total for a sector."}
      - &code {name: code, data_type: string, description: "The place in the tree of the CRT or NFR, with points."}
      - *pool
      - {name: own_t, data_type: double, description: "Tonnes of the pool in this category and in none of its children. The children and this add up to it."}
  - name: fct_coverage
    description: "For each category and gas, whether our estimate or the reported figure counts, and why. The side that counts adds up to the national total."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *gas
      - {name: taken_from, data_type: string, description: "calculated or reported."}
      - {name: reason, data_type: string, description: "stated, only_calculated, only_reported, partial, parent, incomplete, default_factors, piece or replaces; see ownership.md."}
      - {name: calculated_t, data_type: double, description: "Our estimate, in tonnes of the gas."}
      - {name: reported_t, data_type: double, description: "The reported figure, in tonnes of the gas; for a parent, what it has beyond its children."}
      - {name: calculated_co2e_t, data_type: double, description: "Our estimate in CO2e."}
      - {name: reported_co2e_t, data_type: double, description: "The reported figure in CO2e."}
      - {name: calculated_key, data_type: string, description: "Our notation key."}
      - &reported_key {name: reported_key, data_type: string, description: "The reported notation key."}
      - {name: detail, data_type: string, description: "The row of coverage, the reported parent, or the piece that we estimate."}
      - {name: reason_text, data_type: string, description: "The reason in words."}
      - *pool
      - *code
  - name: fct_gaps
    description: "What each total lacks. A gap that is not declared makes it incomplete."
    columns:
      - *inventory
      - *region
      - *year
      - *pool
      - *category
      - *code
      - {name: gas, data_type: string, description: "The gas or pollutant; null for a whole sector."}
      - {name: kind, data_type: string, description: "sector or missing: other years have it. region: only regions within have it. key: reported as NE, C or FX. estimate: ours is incomplete. owed: its cell in a form is blank or deleted. owner: coverage names a side that has nothing. overlap: it may count twice. unheld: it is confidential, and the figure that held it is gone."}
      - *notation_key
      - {name: is_declared, data_type: boolean, description: "True if explanations has a row for it, or it is the key of an imported submission, or FX."}
      - {name: explanation, data_type: string, description: "The text of that row."}
  - name: fct_omissions
    description: "In each sector that is begun, the categories and gases that have an IPCC method and neither a figure nor a key. They make no total incomplete."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *code
      - {name: gas, data_type: string, description: "The greenhouse gas, or the group HFCs or PFCs."}
      - {name: notation_key, data_type: string, description: "NE; IE where our inputs cover all of its parent; NA where the IPCC takes it as negligible."}
      - {name: included_in, data_type: string, description: "For IE, the code of that parent."}
      - {name: least_input, data_type: string, description: "The least input that would fill it."}
      - {name: explanation, data_type: string, description: "The text of its row in explanations, if it has one."}
  - name: fct_rough_estimates
    description: "The size of what each region's latest year lacks, from its population and the IPCC's defaults. It only ranks what to add, and is in no total."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *code
      - {name: gas, data_type: string, description: "CO2, CH4 or N2O."}
      - {name: co2e_t, data_type: double, description: "Tonnes of CO2e, right at best to a factor of a few."}
  - name: fct_explanations
    description: "The compiler's own words. A null region, year or gas stands for all."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *code
      - *gas
      - {name: about, data_type: string, description: "method, recalculation, notation_key or improvement."}
      - {name: text, data_type: string, description: "The explanation."}
  - name: fct_national_inventory
    description: "The lines of the national total: ours, and the reported ones that they do not replace."
    data_tests:
      - relationships: {column_name: region, arguments: {to: ref('dim_region'), field: region}}
      - relationships: {column_name: category_key, arguments: {to: ref('dim_category'), field: category_key}}
    columns:
      - *inventory
      - *region
      - *year
      - *pool
      - *category
      - &name {name: name, data_type: string, description: "Its name."}
      - *gas
      - &amount_t {name: amount_t, data_type: double, description: "Tonnes of the pool: CO2e, or the pollutant."}
      - {name: is_ours, data_type: boolean, description: "True for our estimate, false for a reported figure."}
      - {name: is_land_use, data_type: boolean, description: "True for land use."}
      - &tier {name: tier, data_type: int, description: "The tier, 1 to 3, by the decision trees."}
      - {name: activity_pct, data_type: double, description: "Half the 95 % interval from activity data alone, in per cent; Approach 1 only."}
      - {name: factor_pct, data_type: double, description: "The same from factors alone."}
      - {name: uncertainty_pct, data_type: double, description: "Half the 95 % interval, in per cent of the estimate."}
      - {name: factor_fall, data_type: double, description: "How far a reported figure's factor may fall, as a fraction."}
      - {name: factor_rise, data_type: double, description: "How far it may rise."}
      - {name: activity_correlated, data_type: boolean, description: "Whether a reported figure's activity error is the same in all years."}
      - {name: factor_correlated, data_type: boolean, description: "The same for its factor."}
      - {name: reference, data_type: string, description: "The file and row, the published table, or how it was worked out."}
      - *is_complete
      - {name: category_key, data_type: string, description: "The scheme and the code, which name one row of dim_category."}
      - {name: ranges_of_category, data_type: string, description: "For a reported figure with no range: our category whose uncertainty it takes."}
      - {name: ranges_of_year, data_type: int, description: "The nearest year in which that category is ours."}
      - *code
      - {name: emissions_t, data_type: double, description: "Tonnes of the gas itself; null for a basket of gases."}
      - {name: range_of, data_type: string, description: "For a reported figure: the category whose stated range it takes. See fct_stated_ranges."}
  - name: fct_key_categories
    description: "Level and trend assessments, by both approaches."
    columns:
      - *inventory
      - *region
      - *year
      - *pool
      - {name: aggregation, data_type: string, description: "grouped: the rows of the CRT's Table 7. detailed: the same, with the categories that we can calculate apart, such as 5D1 and 5D2."}
      - {name: land_use, data_type: boolean, description: "True if land use is included."}
      - {name: assessment, data_type: string, description: "level or trend."}
      - {name: approach, data_type: int, description: "1: error propagation, or size alone for key categories. 2: Monte Carlo, or weighted by uncertainty."}
      - *category
      - *name
      - *gas
      - *amount_t
      - {name: share, data_type: double, description: "The share, as a fraction."}
      - {name: cumulative_share, data_type: double, description: "The share of this row and all above it."}
      - {name: rank, data_type: int, description: "1 for the largest."}
      - {name: is_key, data_type: boolean, description: "True for a key category; null if the row is not assessed."}
      - *tier
      - {name: is_complete, data_type: boolean, description: "False if the total is incomplete, or under Approach 2 if any figure has no range."}
      - {name: is_assessed, data_type: boolean, description: "False under Approach 2 for a row that has no range."}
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
      - &emissions_t {name: emissions_t, data_type: double, description: "Tonnes of the gas itself; null where there is only a notation key."}
      - *co2e_t
      - *notation_key
      - &is_partial {name: is_partial, data_type: boolean, description: "True if the user marks our estimate as covering only part."}
      - {name: is_countable, data_type: boolean, description: "False for uncoded rows and memo items."}
      - {name: input_file, data_type: string, description: "The input file, with its sheet."}
      - {name: input_row, data_type: int, description: "The line of that file."}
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
      - *reported_key
      - {name: difference_t, data_type: double, description: "Ours less the other, in tonnes."}
      - {name: difference_pct, data_type: double, description: "The difference as a percentage of the other."}
      - *is_partial
      - *is_complete
  - name: fct_reported_activity
    description: "Activity data as an NFR workbook gives them."
    columns:
      - *region
      - *year
      - {name: nfr_code, data_type: string, description: "The row of the NFR."}
      - {name: activity, data_type: string, description: "The column of a fuel, in TJ; or the words for any other activity."}
      - {name: value, data_type: double, description: "The figure."}
      - *notation_key
