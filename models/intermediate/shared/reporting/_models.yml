models:
  - {name: int_crt_findings, description: "Estimates that no background table of the CRT has a row for."}
  - {name: int_crt_fuel_labels, description: "The fuel rows of each row that shows fuels."}
  - {name: int_crt_words, description: "The words in the texts of reported_cells and reported_methods."}
  - {name: int_crt_input_findings, description: "Rows of reported_cells and reported_methods that cannot be followed."}
