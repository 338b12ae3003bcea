models:
  - name: int_solid_waste__overlaps
    description: Waste that may be given twice.
  - name: int_solid_waste__pieces
    description: Categories of which our inputs give only a piece.
