unit_tests:
  - name: off_grid_tow_eq_6_3
    description: 400 households x 2.5 people x 60 g x 365 days is 21900 kg.
    model: int_uk__loads
    given:
      - input: ref('int_uk__inputs')
        rows:
          - {off_grid_households: 400, people_per_household: 2.5, bod_per_capita: 60}
    expect:
      rows:
        - {tow_kg: 21900}

  - name: uk_sludge_rates
    description: At sea, 1 x 0.5 x 0.25. The route `other` takes the mean by sludge, (100 x 0.125 + 300 x 0.5) / 400.
    model: int_uk__sludge
    given:
      - input: ref('int_uk__sludge_inputs')
        rows:
          - {is_works: false, route: sea, sludge_t: 100, sludge_factor: 1, b0: 0.5, mcf_discharge: 0.25}
          - {is_works: false, route: farmland, sludge_t: 300, company_returns: 0.5}
          - {is_works: false, route: landfill, sludge_t: 900, company_returns: 0.5}
          - {is_works: false, route: other, sludge_t: 50}
    expect:
      rows:
        - {route: sea, rate: 0.125}
        - {route: farmland, rate: 0.5}
        - {route: landfill, rate: null}
        - {route: other, rate: 0.40625}

  - name: uk_emissions
    description: >
      CH4 is 1000 p.e. x 0.25 and 100 t x 0.5. A million people x 56 g x 365 days x 0.125 x 0.25 x 44 / 28 is 1003.75 t of N2O,
      less 3.75 t elsewhere. A company with a quarter of the p.e. has its own 7 t in place of its share.
    model: int_uk__emissions
    given:
      - input: ref('int_uk__sludge')
        rows:
          - {source: works, is_works: true, population_served: 1000, company_returns: 0.25}
          - {source: farmland, is_works: false, sludge_t: 100, rate: 0.5}
      - input: ref('int_uk__nitrogen_inputs')
        rows:
          - &overall {source: overall, has_own_figures: true, pe_with_own_figures: 250, population_served: 1000, n2o_elsewhere: 3.75}
          - {<<: *overall, n2o_elsewhere: null, population: 1000000, protein: 56, nitrogen_in_protein: 0.125,
             non_consumed_protein: 1, industrial_protein: 1, ef_n2o_discharge: 0.25}
          - {source: receiving_waters, company_returns: 7}
    expect:
      rows:
        - {source: works, emissions_t: 250}
        - {source: farmland, emissions_t: 50}
        - {source: overall, emissions_t: 750}
        - {source: receiving_waters, emissions_t: 7}
