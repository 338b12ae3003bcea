unit_tests:
  - name: national_loads
    description: >
      1 t of dry sludge x 0.5 is 500 kg of BOD, and 1000 kg of COD. The MCF is 0.25 x 0.5 + 0.75 x 0.25. B0 is 0.5 for a kg of
      BOD, and so 0.25 for one of COD.
    model: int_loads__loads
    given:
      - input: ref('int_loads__inputs')
        rows:
          - {inventory: i, region: R, year: 2020, category: 5D1, tow: 8, tow_basis: COD, b0: 0.5, b0_basis: BOD, cod_per_bod: 2}
      - input: ref('int_loads__sludge_inputs')
        rows:
          - {inventory: i, region: R, year: 2020, category: 5D1, sludge: 1, basis: dry, sludge_factor: 0.5, organics_basis: BOD, tow_basis: COD, cod_per_bod: 2}
      - input: ref('int_loads__shares')
        rows:
          - {inventory: i, region: R, year: 2020, category: 5D1, is_of_ch4: true, share: 0.25, mcf: 0.5}
          - {inventory: i, region: R, year: 2020, category: 5D1, is_of_ch4: true, share: 0.75, mcf: 0.25}
    expect:
      rows:
        - {tow_kg: 8000, sludge_kg: 1000, weighted_mcf: 0.3125, influent_b0: 0.25}

  - name: emissions_from_national_loads
    description: (8000 - 2000) kg x 0.5 x 0.5, less 0.25 t. 28000 kg of nitrogen x 0.25, and 14000 kg x 0.125, as N2O.
    model: int_loads__emissions
    given:
      - input: ref('int_loads__loads')
        rows:
          - {inventory: i, region: R, year: 2020, category: 5D1, is_2006: false, tow_kg: 8000, sludge_kg: 2000, influent_b0: 0.5, weighted_mcf: 0.5,
             tn_kg: 28000, weighted_ef_n2o: 0.25, effluent_n_kg: 14000, ef_n2o_discharge: 0.125}
      - input: ref('int_loads__recovery')
        rows:
          - {inventory: i, region: R, year: 2020, category: 5D1, methane_recovery: 0.25}
    expect:
      rows:
        - {gas: CH4, stage: treatment, emissions_t: 1.25}
        - {gas: N2O, stage: treatment, emissions_t: 11}
        - {gas: N2O, stage: discharge, emissions_t: 2.75}
