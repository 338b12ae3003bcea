unit_tests:
  - name: fuel_as_net_energy
    description: 4000 t x 25 GJ/t is 100 TJ. Gross energy is 0.75 net.
    model: int_combustion__fuel
    given:
      - input: ref('int_combustion__inputs')
        rows:
          - {fuel_use: 4000, unit: t, is_gross: false, calorific_value: 25, net_to_gross: 0.75}
          - {fuel_use: 4000, unit: TJ, is_gross: true, calorific_value: 25, net_to_gross: 0.75}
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
    description: 2000 TJ x 50 g/GJ is 100 t. Of 100,000 t of CO2, a quarter of the 40,000 t that are captured is this fuel's. What is stored of biomass is negative.
    model: int_combustion__emissions
    given:
      - input: ref('int_combustion__factors')
        rows:
          - &burnt {inventory: i, region: R, year: 2020, category: 1A2d, sector: paper, fuel: coal, gas: NOx, fuel_tj: 2000, factor_g_gj: 50}
          - {<<: *burnt, gas: CO2, factor_g_gj: 50000}
      - input: ref('int_combustion__captured')
        rows:
          - &captured {inventory: i, region: R, year: 2020, category: 1A2d, sector: paper, fuel: coal, gas: CO2, co2_captured: 40000, share: 0.25}
          - {<<: *captured, fuel: biomass, share: 1}
    expect:
      rows:
        - {gas: NOx, emissions_t: 100}
        - {gas: CO2, emissions_t: 90000}
        - {gas: CO2, emissions_t: -40000}

  - name: large_and_medium_fuel_of_a_plant
    description: 3000 of 4000 TJ are in the LCP register. In a year without that register, three quarters stay large.
    model: int_combustion__plants
    given:
      - input: ref('int_combustion__fuel')
        rows:
          - &entry {inventory: i, region: R, year: 2020, plant: A, fuel: coal, is_national: false, register: ets, fuel_tj: 4000}
          - {<<: *entry, register: lcp, fuel_tj: 3000}
          - {<<: *entry, year: 2021, fuel_tj: 2000}
      - {input: ref('int_combustion__beliefs'), rows: []}
      - input: ref('int_combustion__register_years')
        rows:
          - {inventory: i, region: R, year: 2020, has_lcp: true}
          - {inventory: i, region: R, year: 2021, has_lcp: false, complete_year: 2020}
    expect:
      rows:
        - {year: 2020, large_tj: 3000, medium_tj: 1000}
        - {year: 2021, large_tj: 1500, medium_tj: 500}

  - name: large_medium_and_small
    description: 250 and 500 of 1000 TJ leave a quarter small. 500 and 1500 exceed it, and are scaled down.
    model: int_combustion__registers
    given:
      - input: ref('int_combustion__plants')
        rows:
          - &plants {inventory: i, region: R, year: 2020, method: tier2, sector: paper, fuel: coal, large_tj: 250, medium_tj: 500}
          - {<<: *plants, sector: glass, large_tj: 500, medium_tj: 1500}
      - input: ref('int_combustion__fuel')
        rows:
          - &national {inventory: i, region: R, year: 2020, method: tier2, sector: paper, fuel: coal, is_national: true, has_pollutants: true, fuel_tj: 1000}
          - {<<: *national, sector: glass}
      - input: ref('int_combustion__register_years')
        rows:
          - {inventory: i, region: R, year: 2020, has_lcp: true, has_ets: true}
      - {input: ref('stg_fuels'), format: sql, rows: "select 'coal' as fuel, 'coal' as factor_fuel"}
      - {input: ref('int_series_rules'), rows: []}
      - {input: ref('int_given'), rows: []}
    expect:
      rows:
        - {sector: paper, large: 0.25, medium: 0.5, small: 0.25}
        - {sector: glass, large: 0.25, medium: 0.75, small: 0}

  - name: a_report_shared_among_fuels
    description: The defaults give 100 and 300 t, so a report of 40 t is 10 and 30. The next year keeps that factor for twice the fuel.
    model: int_combustion__plant_emissions
    given:
      - input: ref('int_combustion__reports')
        rows:
          - &report {inventory: i, region: R, year: 2020, plant: A, gas: NOx, fuel: lpg, fuel_tj: 1000, ef_combustion: 100, scale: 1,
             reported_t: 40, has_the_report: true}
          - {<<: *report, fuel: coal, ef_combustion: 300}
          - {<<: *report, year: 2021, fuel_tj: 2000, reported_t: null}
    expect:
      rows:
        - {year: 2020, fuel: lpg, measured_t: 10}
        - {year: 2020, fuel: coal, measured_t: 30}
        - {year: 2021, fuel: lpg, measured_t: 20}
