models:
  - name: int_denmark__effluents
    description: The nitrogen that each point source discharges.
  - name: int_denmark__emissions
    description: "The Danish method: NERI Technical Note 208."
  - name: int_denmark__findings
    description: Regressions with too few points, and effluent that another method covers.
  - name: int_denmark__fits
    description: The regressions and means of NERI Technical Note 208, from the years that are given and not ignored.
  - name: int_denmark__industrial_years
    description: The years of the Danish method in which an industrial method estimates the N2O of industry's discharge.
  - name: int_denmark__inputs
    description: Each year of the Danish method, with its people, its fitted lines and its factors.
  - name: int_denmark__loads
    description: "The load on Danish works in each year, and their factors: NERI Technical Note 208, sections 2.3 and 3.1."
  - name: int_denmark__scenario_inputs
    description: Each population scenario in each year that the Danish method projects.
  - name: int_denmark__scenarios
    description: "Gross CH4 and direct N2O in each population scenario: NERI Technical Note 208, Tables 23 and 25."
  - name: int_denmark__sludge
    description: "Dry sludge whose methane is not emitted: NERI Technical Note 208, Tables 11 and 12."
  - name: int_denmark__sludge_inputs
    description: Each route on which the methane potential of sludge is burnt or recovered, with its line and its data.
  - name: int_denmark__terms
    description: The terms of int_denmark__emissions.
