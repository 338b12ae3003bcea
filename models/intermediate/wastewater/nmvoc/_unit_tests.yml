unit_tests:
  - name: nmvoc_from_volume
    description: 500 million m3 x 2 mg/m3 is 1 t.
    model: int_nmvoc__emissions
    given:
      - input: ref('int_nmvoc__inputs')
        rows:
          - {wastewater_volumes: 500000000, ef_nmvoc: 2}
    expect:
      rows:
        - {gas: NMVOC, emissions_t: 1}
