models:
  - name: int_solid_waste__regions
    description: Each region that has a waste method, with its climate and the defaults of its country.
  - name: int_solid_waste__generated
    description: Municipal waste generated in each year, as a mass or as people times a rate.
  - name: int_solid_waste__shares
    description: The shares of routes and of components in each year, the region's own or the IPCC's.
  - name: int_solid_waste__splits
    description: Every share of each split that a term has, for the uncertainties.
  - name: int_solid_waste__sludge
    description: The sludge of the wastewater tables that is landfilled, composted or burnt elsewhere.
  - name: int_solid_waste__recovered
    description: Each figure of recovered CH4, with what the measures do to it.
  - name: int_solid_waste__totals
    description: Each row of waste that could be the total of others, beside their sum.
  - name: int_solid_waste__factor_findings
    description: The user's factors for wet mass beside dry mass, and the reverse.
  - name: int_solid_waste__routed
    description: Waste on each route, before municipal waste is split into its components.
  - name: int_solid_waste__composition
    description: The IPCC's composition of each region's municipal waste, for landfills and for burning.
  - name: int_solid_waste__flows
    description: Each kind of waste on each route in each year, with the links of its mass.
  - name: int_solid_waste__dry_matter
    description: The dry matter of each waste that is given on another basis than its reporting table has.
  - name: int_solid_waste__uses
    description: The factors that convert a mass for the reporting tables.
  - name: int_solid_waste__recovery_findings
    description: CH4 from composting or digestion that is recovered and not subtracted.
  - name: int_solid_waste__defaults
    description: Default factors for the routes, wastes and sites that each region has.
  - name: int_solid_waste__input_findings
    description: What is wrong with the tables of solid waste as they stand.
  - name: int_solid_waste__findings
    description: The mass balance of waste and of sludge, and the defaults that a region rests on.
  - name: int_solid_waste__checks
    description: Measures that move waste which is not there, or too much of it; and totals beside their parts.
