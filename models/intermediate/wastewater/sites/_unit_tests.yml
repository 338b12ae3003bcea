unit_tests:
  - name: load_of_a_consent
    description: Half of 2000 m3 at its COD of 3; or else at BOD 2 x 2.5; or else at the mean, (3 + 2 x 2.5) / 2.
    model: int_sites__permits
    given:
      - input: ref('int_sites__inputs')
        rows:
          - &consent {flow_m3: 2000, share: 0.5, cod_per_bod: 2.5, cod_sum: 3, bod_sum: 2, with_cod: 2, mean_n_kg_m3: 0.25}
          - {<<: *consent, cod_kg_m3: 3, n_kg_m3: 0.5}
          - {<<: *consent, bod_kg_m3: 2}
    expect:
      rows:
        - {cod_kg: 4000, n_kg: 250}
        - {cod_kg: 3000, n_kg: 500}
        - {cod_kg: 5000, n_kg: 250}
