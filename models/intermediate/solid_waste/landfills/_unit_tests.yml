unit_tests:
  - name: landfill_carbon_decays_from_the_year_after_its_deposit
    description: 1000 t x 0.2 x 0.5 is 100 t of DDOCm a year. With k = ln 2, a half-life of a year, 50 t decompose in the second year.
    model: int_landfills__decay
    given:
      - input: ref('int_landfills__inputs')
        rows:
          - &deposit {inventory: a, region: X, year: 2000, site: s, waste: food, k: 0.6931471805599453, delay_years: 0.5, deposited_t: 1000, doc: 0.2, docf: 0.5, landfill_mcf: 1}
          - {<<: *deposit, year: 2001}
      - input: ref('int_landfills__sites')
        rows:
          - &site {inventory: a, region: X, year: 2000, site: s, methane_fraction: 0.5}
          - {<<: *site, year: 2001}
    expect:
      rows:
        - {year: 2000, ddocm_deposited_t: 100, ddocm_decomposed_t: 0, stored_carbon_t: 100}
        - {year: 2001, ddocm_deposited_t: 100, ddocm_decomposed_t: 50, stored_carbon_t: 100}

  - name: landfill_gas_is_recovered_before_it_is_oxidised
    description: (100 - 20) x (1 - 0.25) = 60 t. Recovery beyond generation gives zero.
    model: int_landfills__emissions
    given:
      - input: ref('int_landfills__decay')
        rows:
          - {inventory: a, region: X, year: 2000, site: s, ch4_generated_t: 100}
          - {inventory: a, region: X, year: 2001, site: s, ch4_generated_t: 10}
      - input: ref('int_landfills__recovery')
        rows:
          - {inventory: a, region: X, year: 2000, site: s, recovered_t: 20}
          - {inventory: a, region: X, year: 2001, site: s, recovered_t: 20}
      - input: ref('int_landfills__sites')
        rows:
          - {inventory: a, region: X, year: 2000, site: s, oxidation: 0.25, stated_first_year: 0}
          - {inventory: a, region: X, year: 2001, site: s, oxidation: 0.25, stated_first_year: 0}
    expect:
      rows:
        - {year: 2000, emissions_t: 60}
        - {year: 2001, emissions_t: 0}
