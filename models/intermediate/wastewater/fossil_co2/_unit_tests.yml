unit_tests:
  - name: fossil_co2
    description: 18000 kg of BOD x 2 / 3 is 12000 kg of carbon, a quarter of which gives 11 t of CO2.
    model: int_fossil_co2__emissions
    given:
      - input: ref('int_fossil_co2__inputs')
        rows:
          - {tow_kg: 18000, tow_basis: BOD, cod_per_bod: 2, cod_per_toc: 3, fossil_co2_fraction: 0.25}
    expect:
      rows:
        - {emissions_t: 11}
