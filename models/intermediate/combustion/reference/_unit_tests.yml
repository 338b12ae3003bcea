unit_tests:
  - name: reference_approach_eq_6_1_to_6_4
    description: >-
      Crude is 100 + 50 - 20 - 10 = 120 TJ, or 2400 t C. Naphtha's production is left out: 30 - 6 = 24 TJ, or 480 t C, of
      which 12 x 0.5 x 20 = 120 t are excluded, and half of the rest is oxidised.
    model: int_reference__emissions
    given:
      - input: ref('int_reference__inputs')
        rows:
          - &crude {
            fuel: crude_oil, is_primary: true, production_tj: 100, recovered_tj: 0, imports_tj: 50, exports_tj: 20,
            bunkers_tj: 0, stock_change_tj: 10, non_energy_tj: 0, carbon_content: 20, excluded_fraction: 1,
            oxidised_fraction: 1
          }
          - {
            <<: *crude, fuel: naphtha, is_primary: false, imports_tj: 30, exports_tj: 0, bunkers_tj: 6,
            stock_change_tj: 0, non_energy_tj: 12, excluded_fraction: 0.5, oxidised_fraction: 0.5
          }
    expect:
      rows:
        - {fuel: crude_oil, apparent_consumption_tj: 120, excluded_carbon_t: 0, co2_t: 8800}
        - {fuel: naphtha, apparent_consumption_tj: 24, excluded_carbon_t: 120, co2_t: 660}
