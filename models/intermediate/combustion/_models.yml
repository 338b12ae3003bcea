models:
  - name: int_combustion__beliefs
    description: Which source the user believes, for each plant and year in which they say so.
  - name: int_combustion__defaults
    description: "Default emission factors for each sector, fuel and size that a region uses: Ricardo's Tables B.1-B.10, the Guidebook and the IPCC."
  - name: int_combustion__emissions
    description: Each gas from each fuel and size of plant, as fuel times factor.
  - name: int_combustion__entries
    description: "The registers' fuel entries, with the LCP register's names resolved: Ricardo's Table 1, and the user's choices."
  - name: int_combustion__factors
    description: Each fuel and size with each gas and its factor.
  - name: int_combustion__findings
    description: Checks of the factors, and of fuel and CO2 that may be counted twice or not at all.
  - name: int_combustion__register_findings
    description: Cross-checks of the registers, against each other and against the national figures.
  - name: int_combustion__fuel
    description: "Fuel in net TJ: the national figures, and the plants' entries in the registers."
  - name: int_combustion__guidebook
    description: Each technology's factors in g/GJ.
  - name: int_combustion__implied
    description: "Factors implied by plants' own reports, with the default for what they do not report: Ricardo, sections 4.4 and 4.5."
  - name: int_combustion__input_findings
    description: Repeated keys in the tables of combustion, and factors that it cannot use.
  - name: int_combustion__inputs
    description: Fuel as it is given, nationally and in the registers, with the factors that make it net energy.
  - name: int_combustion__measurements
    description: The CO2 that plants report to the ETS register, which takes the place of the estimate for their fuel.
  - name: int_combustion__plant_emissions
    description: "What each fuel of each plant emits, by the plant's own reports: Ricardo, sections 4.4 and 4.5."
  - name: int_combustion__plants
    description: "Each plant's large and medium fuel: the LCP register's, and what the ETS register has beyond it."
  - name: int_combustion__register_years
    description: The registers that each year has.
  - name: int_combustion__registers
    description: "The shares of large and medium plant in each year of the registers: Ricardo, section 4.3."
  - name: int_combustion__reports
    description: Each plant's large and medium fuel beside each pollutant that its region reports, with its report and its default factor.
  - name: int_combustion__shares
    description: The shares of large, medium and small plant in every year.
  - name: int_combustion__site_shares
    description: Each plant's part of its sector's fuel in each size, and in all sizes together, as the terms have it.
  - name: int_combustion__splits
    description: "National fuel by size of plant: Ricardo, section 4.3."
  - name: int_combustion__terms
    description: "The terms of int_combustion__emissions: fuel x share x factor."
  - name: int_combustion__captured
    description: Captured CO2, shared among the fuels that it comes from.
  - name: int_combustion__wholes
    description: The parent categories that a whole energy balance covers.
  - name: int_combustion__fuel_defaults
    description: Default calorific values, densities and ratios of net to gross.
  - name: int_combustion__capture_findings
    description: Checks of captured CO2.
  - name: int_combustion__kept
    description: The reported air pollutants of fuel that an inventory of greenhouse gases leaves as they are.
  - name: int_combustion__lacking
    description: The fuels that a submission has in a category with a confidential fuel, and that fuel_use leaves out.
  - name: int_combustion__lost_factors
    description: Fuels that take a default beside a factor of the user's for their group.
  - name: int_combustion__balance_files
    description: The files that are energy balances.
  - name: int_combustion__beside_balance
    description: Figures of fuel_use that the user's own balance may hold too.
  - name: int_combustion__balance_findings
    description: Checks of the user's own rows against a balance.
