models:
  - {name: review_fuel_rows, description: "The CRT's rows of fuels, each with its name in fct_implied_factors."}
  - {name: review_ipcc_ranges, description: "The IPCC's range for each implied factor that has one."}
  - {name: review_years, description: "The years that a reviewer is given."}
  - {name: review_factors, description: "The implied factors to query, each in its finest row, beside that of the year before."}
  - {name: review_warned, description: "The estimates that already have a finding on a jump or on a factor's size."}
  - {name: review_factor_questions, description: "The jumps and outliers of implied factors."}
  - {name: review_reported_jumps, description: "The jumps of reported and imported emissions."}
  - {name: review_command_options, description: "The options that choose an inventory and a region."}
  - {name: review_findings, description: "The notes on both, for fct_finding_details."}
