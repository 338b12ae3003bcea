models:
  - name: int_domestic__findings
    description: Default splits that stand in, and splits that reach nobody.
  - name: int_domestic__input_findings
    description: Protein that is probably in the wrong unit.
  - name: int_domestic__inputs
    description: Each population group on each pathway, with its factors.
  - name: int_domestic__load_terms
    description: The loads of int_domestic__loads as products of factors.
  - name: int_domestic__loads
    description: Organics and nitrogen that people put on each pathway.
  - name: int_domestic__moves
    description: What measures move onto each pathway of a region with the method `plants`, by where it comes from.
  - name: int_domestic__shares
    description: "Each population group on each of its pathways: by its own split, the region's, or else IPCC Table 6.5."
