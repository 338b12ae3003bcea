models:
  - name: int_solid_waste__overlaps
    description: Waste that may be given twice.
  - name: int_solid_waste__pieces
    description: Categories of which our inputs give only a piece.
  - name: int_solid_waste__lost_factors
    description: Named waste that the user's factor for unspecified waste does not reach.
  - name: int_solid_waste__replaced_rows
    description: Reported rows that our estimate replaces, though our inputs have nothing for them.
