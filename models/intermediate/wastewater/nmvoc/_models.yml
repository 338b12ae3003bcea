models:
  - name: int_nmvoc__emissions
    description: NMVOC from the volume of wastewater handled, at the Guidebook's Tier 1.
  - name: int_nmvoc__inputs
    description: Each volume of wastewater, with its factor.
  - name: int_nmvoc__terms
    description: The terms of int_nmvoc__emissions.
