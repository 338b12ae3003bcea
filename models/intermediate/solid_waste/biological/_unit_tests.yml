unit_tests:
  - name: recovery_is_subtracted_only_from_a_gross_factor
    description: 1,000 t x 4 g/kg = 4 t. With a gross factor of 50 g/kg and 45 t recovered, 5 t are left.
    model: int_biological__emissions
    given:
      - input: ref('int_biological__inputs')
        rows:
          - {inventory: a, region: X, year: 2000, category: 5B1, source: s, gas: CH4, is_gross: false, mass_t: 1000, ef_biological: 4}
          - {inventory: a, region: X, year: 2000, category: 5B2, source: s, gas: CH4, is_gross: true, mass_t: 1000, ef_biological_gross: 50}
      - input: ref('int_biological__recovery')
        rows:
          - {inventory: a, region: X, year: 2000, category: 5B2, source: s, gas: CH4, landfill_gas: 45, share: 1}
    expect:
      rows:
        - {category: 5B1, emissions_t: 4}
        - {category: 5B2, emissions_t: 5}
