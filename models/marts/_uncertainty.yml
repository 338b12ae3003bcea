models:
  - name: fct_uncertainty
    description: "95 % intervals by category and gas, for each category in CO2e, and for each national total: that of CO2e, and that of each air pollutant."
    columns:
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - {name: category, data_type: string, description: "The category, or total."}
      - {name: gas, data_type: string, description: "The gas, or CO2e."}
      - &approach {name: approach, data_type: int, description: "1: error propagation, or size alone for key categories. 2: Monte Carlo, or weighted by uncertainty."}
      - &estimate_t {name: estimate_t, data_type: double, description: "The estimate, in tonnes of the gas or of CO2e."}
      - &lower_t {name: lower_t, data_type: double, description: "The lower end of the 95 % interval."}
      - &upper_t {name: upper_t, data_type: double, description: "Its upper end."}
      - &activity_pct {name: activity_pct, data_type: double, description: "Half the 95 % interval from activity data alone, in per cent; Approach 1 only."}
      - &factor_pct {name: factor_pct, data_type: double, description: "The same from factors alone."}
      - &uncertainty_pct {name: uncertainty_pct, data_type: double, description: "Half the 95 % interval, in per cent of the estimate."}
      - &is_complete {name: is_complete, data_type: boolean, description: "False if any part is NE or C; for a national total, also if it lacks what other years have."}
      - &covered_share {name: covered_share, data_type: double, description: "The share of the total, by size, that has an uncertainty. The rest counts as exact."}
  - name: fct_uncertainty_by_source
    description: "Approach 1 by source and stage."
    columns:
      - *inventory
      - *region
      - *year
      - {name: category, data_type: string, description: "The reporting category, without points."}
      - &gas {name: gas, data_type: string, description: "The gas or pollutant."}
      - {name: source, data_type: string, description: "The pathway, industry or sector."}
      - {name: stage, data_type: string, description: "treatment, discharge, sludge or combustion; measured for a measurement of several."}
      - {name: component, data_type: string, description: "A part of a net figure that has its own uncertainty: gross or not_emitted; null for the whole."}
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
      - {name: pool, data_type: string, description: "What is added together: CO2e for greenhouse gases, or one air pollutant."}
      - {name: variable_id, data_type: string, description: "The random variable. Rows with the same one rise and fall together."}
      - {name: parameter, data_type: string, description: "A parameter, or the input table of an activity."}
      - {name: is_activity, data_type: boolean, description: "True for activity data, false for a factor."}
      - {name: half_width_t, data_type: double, description: "Half the variable's effect on the total, from one end of its range to the other."}
      - {name: variance_share, data_type: double, description: "Its share of the total's variance."}
      - {name: rank, data_type: int, description: "1 for the largest."}
      - {name: reference, data_type: string, description: "The file and row, the published table, or how it was worked out."}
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
  - name: fct_stated_ranges
    description: "The figures that take their range from a row of `uncertainties`, or from a reported parent."
    columns:
      - *inventory
      - *region
      - *year
      - {name: category, data_type: string, description: "The figure's category, without points."}
      - *gas
      - {name: fuel, data_type: string, description: "The figure's fuel, if it has one."}
      - {name: is_ours, data_type: boolean, description: "True for our estimate, false for a reported figure."}
      - {name: range_of, data_type: string, description: "The category, gas and fuel that the range is stated for. Figures with the same rise and fall together."}
      - {name: activity_pct, data_type: double, description: "The stated uncertainty of the activity data; null where ours is kept."}
      - {name: factor_pct, data_type: double, description: "The same for the factor."}
      - {name: activity_correlated, data_type: boolean, description: "True if the activity's error is the same in all years."}
      - {name: factor_correlated, data_type: boolean, description: "The same for the factor."}
      - {name: reference, data_type: string, description: "The file and row that state it."}
