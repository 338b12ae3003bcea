models:
  - name: int_loads__emissions
    description: CH4 and N2O from national loads.
  - name: int_loads__findings
    description: National loads that are not used, or that leave out a part of the category.
  - name: int_loads__inputs
    description: The national loads of each category and year, with their factors.
  - name: int_loads__loads
    description: National loads in kg, with the sludge that they lose and the factors that their pathways give.
  - name: int_loads__recovery
    description: Each row of CH4 that is recovered from a national load, whatever its pathway.
  - name: int_loads__shares
    description: The pathways over which each gas's factor is weighted.
  - name: int_loads__sludge_inputs
    description: Each row of sludge that a national load loses, with its factors.
  - name: int_loads__terms
    description: The terms of int_loads__emissions.
