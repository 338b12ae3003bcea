models:
  - name: int_plants__absent
    description: Plants that end before the others of their region, or start after them, with the years that they lack.
  - name: int_plants__findings
    description: What the plants leave out.
  - name: int_plants__input_findings
    description: What is wrong with a plant's row.
  - name: int_plants__inputs
    description: Plants summed by pathway and discharge, but for those that have a factor or a measurement of their own.
  - name: int_plants__load_terms
    description: The loads of int_plants__loads as products of factors.
  - name: int_plants__loads
    description: The plants' own loads, which take the place of IPCC Eq. 6.3 and 6.10.
  - name: int_plants__sites
    description: Each plant's load in each year.
  - name: int_plants__terms
    description: "What the plants leave out is NE: the people whom none serves, if there is no split, and the plants that lack a year."
