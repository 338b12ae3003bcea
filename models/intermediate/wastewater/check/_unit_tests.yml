unit_tests:
  - name: check_method_box_5_1
    description: A million people x 60 g x 0.5 x 0.5 x 0.75 x 365 days is 4106.25 t. There is no N2O.
    model: int_check__emissions
    given:
      - input: ref('int_check__inputs')
        rows:
          - {population: 1000000, bod_per_capita: 60, settled_fraction: 0.5, b0: 0.5, anaerobic_fraction: 0.75}
    expect:
      rows:
        - {gas: CH4, emissions_t: 4106.25}
        - {gas: N2O, emissions_t: null}
