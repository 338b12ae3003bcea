unit_tests:
  - name: fuel_as_net_energy
    description: 4000 t x 25 GJ/t is 100 TJ. Gross energy is 0.75 net.
    model: int_combustion__fuel
    given:
      - input: ref('int_combustion__inputs')
        rows:
          - {fuel_use: 4000, unit: t, basis: net, calorific_value: 25, net_to_gross: 0.75}
          - {fuel_use: 4000, unit: TJ, basis: gross, calorific_value: 25, net_to_gross: 0.75}
    expect:
      rows:
        - {fuel_tj: 100}
        - {fuel_tj: 3000}

  - name: fuel_by_size
    description: A quarter of 1000 TJ is large. A fuel without shares stays unsplit.
    model: int_combustion__splits
    given:
      - input: ref('int_combustion__fuel')
        rows:
          - &gas {inventory: i, region: R, year: 2020, sector: paper, fuel: natural_gas, is_national: true, fuel_tj: 1000}
          - {<<: *gas, fuel: coal}
      - input: ref('int_combustion__shares')
        rows:
          - {inventory: i, region: R, year: 2020, sector: paper, fuel: natural_gas, size_class: large, share: 0.25}
          - {inventory: i, region: R, year: 2020, sector: paper, fuel: natural_gas, size_class: small, share: 0.75}
    expect:
      rows:
        - {size_class: large, size_tj: 250}
        - {size_class: small, size_tj: 750}
        - {size_class: unsplit, size_tj: 1000}

  - name: fuel_times_factor_eq_2_1
    description: 2000 TJ x 50 g/GJ is 100 t.
    model: int_combustion__emissions
    given:
      - input: ref('int_combustion__factors')
        rows:
          - {gas: NOx, fuel_tj: 2000, factor_g_gj: 50}
    expect:
      rows:
        - {gas: NOx, emissions_t: 100}
