unit_tests:
  - name: danish_load_eq_4_5_and_10
    description: >
      A million people x 50 g x 365 days x 1.5 is 27375 t. The line gives (4500 + 25 x 2020) / 2.5 = 22000 t, and TOW is their
      mean. B0 x 0.26 rounds to 0.1, which is an MCF of 0.2. The correction is 1 + 4 x 0.5.
    model: int_denmark__loads
    given:
      - input: ref('int_denmark__inputs')
        rows:
          - {year: 2020, people_value: 1000000, bod_per_capita: 50, industrial_influent: 0.5, scenarios: 1, load_intercept: 4500,
             load_slope: 25, line_substance: COD, cod_per_bod: 2.5, b0: 0.5, anaerobic_share: 0.26, ef_decimals: 1,
             correction_intercept: 1, correction_slope: 4, industrial_influent_of_n: 0.5}
    expect:
      rows:
        - {tow_kg: 24687500, mcf: 0.2, correction_factor: 3}

  - name: danish_sludge_table_12
    description: A line of 100 t of CH4 at 200 g/kg is 500 t of sludge. With data of 700 t, the mean is taken.
    model: int_denmark__sludge
    given:
      - input: ref('int_denmark__sludge_inputs')
        rows:
          - {given_line_ch4_t: 100, methane_potential: 200, dry_t: 700}
          - {intercept: -2000, slope: 1, year: 2020}
    expect:
      rows:
        - {sludge_t: 600}
        - {sludge_t: 20}

  - name: danish_emissions_eq_3_6_11_and_12
    description: >
      CH4 is 800 t x 0.5 x 0.25, less 100 t x 200 g/kg. The works emit a million x 0.5 x 4 g x 3 of N2O. 28 t of nitrogen x 0.25
      give 11 t. Half a million people x 56 g x 365 days x 0.125 x 0.25 x 44 / 28 is 501.875 t.
    model: int_denmark__emissions
    given:
      - input: ref('int_denmark__loads')
        rows:
          - {inventory: i, region: R, year: 2020, source: works, tow_kg: 800000, b0: 0.5, mcf: 0.25, people_value: 1000000,
             connected_share: 0.5, ef_n2o_per_person: 4, correction_factor: 3, unconnected: protein, protein: 56,
             nitrogen_in_protein: 0.125, non_consumed_protein: 1, ef_n2o_discharge: 0.25}
      - input: ref('int_denmark__sludge')
        rows:
          - {inventory: i, region: R, year: 2020, sludge_t: 100, methane_potential: 200}
      - input: ref('int_denmark__effluents')
        rows:
          - {source: storm_water, effluent_nitrogen: 28, ef_n2o_discharge: 0.25}
    expect:
      rows:
        - {source: works, gas: CH4, stage: treatment, emissions_t: 80}
        - {source: works, gas: N2O, stage: treatment, emissions_t: 6}
        - {source: works, gas: N2O, stage: discharge, emissions_t: null}
        - {source: storm_water, gas: N2O, stage: discharge, emissions_t: 11}
        - {source: scattered_houses, gas: N2O, stage: discharge, emissions_t: 501.875}
