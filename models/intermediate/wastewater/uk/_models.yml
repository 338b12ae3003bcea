models:
  - name: int_uk__emissions
    description: "The UK's domestic method: Ricardo 2021, sections 2.2 and 8."
  - name: int_uk__inputs
    description: Households off the grid, as septic tanks.
  - name: int_uk__load_terms
    description: The loads of int_uk__loads as products of factors.
  - name: int_uk__loads
    description: The organics of households off the grid.
  - name: int_uk__nitrogen_inputs
    description: What the N2O of effluent needs, one row for each population group, deduction and company with a figure of its own.
  - name: int_uk__returns
    description: Dry sludge by route and treatment, and the CH4 factors that the companies' returns imply, held to years without them.
  - name: int_uk__sludge
    description: "Tonnes of CH4 for a tonne of dry sludge on each route: Ricardo 2021, section 2.2.1."
  - name: int_uk__sludge_inputs
    description: The works and each route of sludge, with their factors.
  - name: int_uk__terms
    description: The terms of int_uk__emissions.
  - name: int_uk__years
    description: "The years of the method uk_companies, with what the water companies serve: Ricardo 2021, section 2.2."
