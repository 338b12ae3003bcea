models:
  - name: fct_emission_terms
    description: "The ledger: one row for each term. An estimate is the sum of its terms."
    columns:
      - &term_id {name: term_id, data_type: string, description: "The id of the term, made from its inventory and term_key."}
      - {name: term_key, data_type: string, description: "The keys of the term without its inventory, by which two builds are matched."}
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - &category {name: category, data_type: string, description: "The reporting category, without points."}
      - {name: gas, data_type: string, description: "The gas or pollutant."}
      - &source {name: source, data_type: string, description: "The pathway, industry or sector."}
      - {name: stage, data_type: string, description: "treatment, discharge, sludge or combustion; measured for a measurement of several."}
      - {name: fuel, data_type: string, description: "The fuel; null outside combustion."}
      - {name: fuel_group, data_type: string, description: "The IPCC's group of the fuel."}
      - {name: size_class, data_type: string, description: "large, medium, small or unsplit; null outside combustion."}
      - {name: pathway, data_type: string, description: "The treatment pathway."}
      - {name: discharge, data_type: string, description: "Where the effluent goes."}
      - {name: method, data_type: string, description: "The method that gave the estimate."}
      - {name: tier, data_type: int, description: "The tier, 1 to 3, by the decision trees."}
      - {name: term_name, data_type: string, description: "Which term of its equation this is."}
      - {name: component, data_type: string, description: "A part of a net figure that has its own uncertainty: gross or not_emitted; null for the whole."}
      - {name: equation, data_type: string, description: "The equation's number in its source, or floor."}
      - {name: floor_group, data_type: string, description: "Terms that together may not fall below zero."}
      - {name: emissions_t, data_type: double, description: "The product of the factors, in tonnes; negative for a deduction."}
      - {name: gwp, data_type: double, description: "The global warming potential."}
      - {name: co2e_t, data_type: double, description: "Tonnes of CO2e at the inventory's GWPs; null for air pollutants and the memo item."}
      - {name: notation_key, data_type: string, description: "NA on a zero that only keeps a share in the ledger."}
      - {name: part, data_type: string, description: "What else tells the term from its neighbours, such as a population group."}
      - {name: plant, data_type: string, description: "A plant or permit that has a factor or a measurement of its own."}
  - name: fct_term_factors
    description: "The ledger: one row for each factor of each term. A term is the product of its factors."
    columns:
      - *term_id
      - {name: parameter, data_type: string, description: "A parameter, or the input table of an activity."}
      - {name: variable_id, data_type: string, description: "The random variable. Rows with the same one rise and fall together."}
      - {name: split_id, data_type: string, description: "The shares that sum to one."}
      - {name: value, data_type: double, description: "The value, in the unit."}
      - {name: unit, data_type: string, description: "The unit of the value and its range."}
      - {name: low, data_type: double, description: "The lower end of the 95 % range."}
      - {name: high, data_type: double, description: "The upper end of the 95 % range."}
      - {name: maximum, data_type: double, description: "1 for a fraction; otherwise null."}
      - {name: origin, data_type: string, description: "input, filled, default, derived or constant."}
      - {name: reference, data_type: string, description: "The file and row, the published table, or how it was worked out."}
      - {name: is_activity, data_type: boolean, description: "True for activity data, false for a factor."}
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
  - name: fct_split_shares
    description: "Every share of a split of the ledger, where its terms do not have them all. The uncertainties keep their sum at one."
    columns:
      - *inventory
      - *region
      - *year
      - {name: split_id, data_type: string, description: "The shares that sum to one."}
      - {name: parameter, data_type: string, description: "The factor, as in fct_term_factors."}
      - {name: variable_id, data_type: string, description: "The random variable. Rows with the same one rise and fall together."}
      - {name: value, data_type: double, description: "The share; for a landfill, its mean by what each year of deposit still emits."}
      - {name: low, data_type: double, description: "The lower end of the 95 % range."}
      - {name: high, data_type: double, description: "The upper end of the 95 % range."}
      - {name: reference, data_type: string, description: "The file and row, the published table, or how it was worked out."}
  - name: fct_term_years
    description: "For terms that sum earlier years, as a landfill's do: the factors of each of those years, such as a year of deposit."
    columns:
      - *inventory
      - *region
      - *year
      - *category
      - *source
      - {name: part, data_type: string, description: "With the keys before it, the terms that have this factor."}
      - {name: parameter, data_type: string, description: "The factor, as in fct_term_factors."}
      - {name: value, data_type: double, description: "Its value in that year; 1 where lag gives it."}
      - {name: unit, data_type: string, description: "The unit of the value."}
      - {name: sets_years, data_type: boolean, description: "True for the activity whose series decides which years there are."}
      - {name: lag, data_type: string, description: "For a factor that depends on the age of that year: its rows in fct_term_lags."}
  - name: fct_term_lags
    description: "The factors that depend on the age of a summed year. A deposit's two multiply to the share of its carbon that decomposes."
    columns:
      - *inventory
      - {name: lag, data_type: string, description: "The parameters that the factor depends on."}
      - {name: age, data_type: int, description: "The years from the year that is summed to the year of the term."}
      - {name: share, data_type: double, description: "The factor at that age."}
