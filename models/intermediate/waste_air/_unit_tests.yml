unit_tests:
  - name: air_pollutants_of_waste
    description: >
      1,000 t x 0.24 g/kg; 200 t of CH4 x 5 g/kg; 14 t of N x 0.5 x 17/14; 2,000 bodies x 500 g;
      half of 2,500 people x 1,600 g.
    model: int_waste_air__emissions
    given:
      - input: ref('int_waste_air__mass_inputs')
        rows:
          - {category: 5B1, route: composting, gas: NH3, mass_t: 1000, ef_biological: 0.24}
      - input: ref('int_waste_air__gas_inputs')
        rows:
          - {category: 5A1, gas: NMVOC, methane_t: 200, ef_landfill_gas: 5}
      - input: ref('int_waste_air__feedstock_inputs')
        rows:
          - {category: 5B2, feedstock_nitrogen: 14, ef_feedstock: 0.5}
      - input: ref('int_waste_air__cremation_inputs')
        rows:
          - {category: 5C1bv, gas: NOx, cremations: 2000, ef_cremation: 500}
      - input: ref('int_waste_air__latrine_inputs')
        rows:
          - {category: 5D1, population: 2500, share: 0.5, ef_latrine: 1600}
    expect:
      rows:
        - {category: 5B1, gas: NH3, emissions_t: 0.24}
        - {category: 5A1, gas: NMVOC, emissions_t: 1}
        - {category: 5B2, gas: NH3, emissions_t: 8.5}
        - {category: 5C1bv, gas: NOx, emissions_t: 1}
        - {category: 5D1, gas: NH3, emissions_t: 2}
