models:
  - name: fct_findings
    description: "Errors, warnings and notes, one for each cause. The year, source and row are those of its largest case."
    columns:
      - {name: severity, data_type: string, description: "warning or note. An error stops the build."}
      - {name: check_name, data_type: string, description: "The kind of finding."}
      - &inventory {name: inventory, data_type: string, description: "The inventory: one named set of choices."}
      - &region {name: region, data_type: string, description: "The region; a country is its ISO alpha-3 code."}
      - &year {name: year, data_type: int, description: "The calendar year."}
      - &category {name: category, data_type: string, description: "The reporting category, without points."}
      - &gas {name: gas, data_type: string, description: "The gas or pollutant."}
      - &source {name: source, data_type: string, description: "The pathway, industry or sector."}
      - &input_file {name: input_file, data_type: string, description: "The input file, with its sheet."}
      - &input_row {name: input_row, data_type: int, description: "The line of that file."}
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
  - name: fct_series
    description: "Each value of each input series, given or filled, in base units."
    columns:
      - *inventory
      - {name: input_table, data_type: string, description: "The input table."}
      - {name: series_key, data_type: string, description: "The table, region and keys that name the series."}
      - *region
      - *year
      - {name: population_group, data_type: string, description: "The population group."}
      - {name: pathway, data_type: string, description: "The treatment pathway."}
      - {name: discharge, data_type: string, description: "Where the effluent goes."}
      - {name: industry, data_type: string, description: "The industry."}
      - {name: product, data_type: string, description: "The product."}
      - {name: route, data_type: string, description: "The route of the sludge."}
      - {name: treatment, data_type: string, description: "The treatment of the sludge."}
      - {name: substance, data_type: string, description: "COD, BOD, N or TOC."}
      - *category
      - {name: sector, data_type: string, description: "The sector."}
      - {name: fuel, data_type: string, description: "The fuel; null outside combustion."}
      - {name: size_class, data_type: string, description: "large, medium, small or unsplit; null outside combustion."}
      - *gas
      - {name: plant, data_type: string, description: "The plant or company."}
      - {name: register, data_type: string, description: "The register."}
      - {name: parameter, data_type: string, description: "A parameter, or the input table of an activity."}
      - {name: item, data_type: string, description: "The index, source, scenario, use or item, in tables that have one."}
      - {name: value, data_type: double, description: "The value, in the unit."}
      - {name: low, data_type: double, description: "The lower end of the 95 % range."}
      - {name: high, data_type: double, description: "The upper end of the 95 % range."}
      - {name: unit, data_type: string, description: "The unit of the value and its range."}
      - {name: basis, data_type: string, description: "What the value is measured as: supply or consumed, net or gross, dry, BOD or COD."}
      - {name: notation_key, data_type: string, description: "NO, NE, NA, IE or C, where there is no number."}
      - {name: origin, data_type: string, description: "input, filled, default, derived or constant."}
      - {name: filled_by, data_type: string, description: "given, interpolated, held, rescaled, measure, missing, or the name of the rule."}
      - {name: r_squared, data_type: double, description: "The R2 of a trend or surrogate."}
      - {name: fit_points, data_type: int, description: "The number of years that the rule worked from."}
      - {name: reference, data_type: string, description: "The file and row, the published table, or how it was worked out."}
      - {name: waste, data_type: string, description: "The kind of waste."}
      - {name: site, data_type: string, description: "The kind of landfill or incinerator."}
