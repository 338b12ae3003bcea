unit_tests:
  - name: loads_of_plants
    description: >
      At 0.25 t a p.e., 500 t of BOD is 2000 p.e. Plants with half of it give no nitrogen, and take 1000 p.e. x 10 g x 365
      days. The others measured 3 t.
    model: int_plants__loads
    given:
      - input: ref('int_plants__inputs')
        rows:
          - {bod_t: 500, bod_without_n_t: 250, nitrogen_t: 3, t_bod_per_pe: 0.25, nitrogen_per_pe: 10}
    expect:
      rows:
        - {people: 2000, tow_kg: 500000, tn_kg: 3650}
        - {people: null, tow_kg: null, tn_kg: 3000}
