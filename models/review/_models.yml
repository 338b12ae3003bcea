models:
  - {name: review_fuel_rows, description: "The CRT's rows of fuels, each with its name in fct_implied_factors."}
  - {name: review_ipcc_ranges, description: "The IPCC's range for each implied factor that has one."}
