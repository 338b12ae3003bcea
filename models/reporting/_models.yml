models:
  - {name: crt_combustion__places, description: "The row of Table 1.A(a) for each sector."}
  - {name: crt_combustion__cells, description: "Fuel burnt and CO2 captured, for Table 1.A(a)."}
  - {name: crt_solid_waste__places, description: "The row of Tables 5.A to 5.C for each kind of landfill and of waste."}
  - {name: crt_solid_waste__cells, description: "Waste treated, MCF and recovery, for Tables 5.A to 5.C."}
  - {name: crt_wastewater__cells, description: "Loads, recovery, the parts of N2O and the additional information, for Table 5.D."}
  - {name: crt_emissions, description: "The emissions of each source, in its finest row."}
  - {name: crt_row_sums, description: "Our entries that count, summed into each row that holds them."}
  - {name: crt_row_emissions, description: "The emissions of each row, all fuels together."}
  - {name: crt_bunkers__cells, description: "The fuel and emissions of international bunkers, for Table 1.D."}
  - {name: crt_reference__cells, description: "The reference approach and non-energy use, for Tables 1.A(b) and 1.A(d)."}
  - {name: crt_comparison__cells, description: "The two approaches compared, for Table 1.A(c)."}
  - name: crt_omissions
    description: The notation keys of fct_omissions, in the cells of their rows and of the rows above them.
