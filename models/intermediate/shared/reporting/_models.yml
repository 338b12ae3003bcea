models:
  - {name: int_crt_findings, description: "Estimates that no background table of the CRT has a row for."}
