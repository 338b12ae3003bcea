unit_tests:
  - name: industrial_loads_eq_6_6_and_6_13
    description: >
      1000 t x 2 m3/t gives 6000 kg of COD at 3 kg/m3, and 500 kg of nitrogen at 0.25. A measured 1 t of BOD x 2 is 2000 kg.
      2 t of trade effluent is a quarter of both together.
    model: int_industrial__totals
    given:
      - input: ref('int_industrial__inputs')
        rows:
          - {production_t: 1000, wastewater_per_tonne: 2, cod: 3, total_nitrogen: 0.25, pooled_trade: 2}
          - {substance: BOD, organics_load: 1, cod_per_bod: 2, nitrogen_is_measured: true, nitrogen_load: 0.1, pooled_trade: 2}
    expect:
      rows:
        - {gross_tow_kg: 6000, gross_tn_kg: 500, trade_share: 0.25}
        - {gross_tow_kg: 2000, gross_tn_kg: 100, trade_share: 0.25}

  - name: industrial_loads_by_pathway
    description: Three quarters stay on site, and half of that takes this pathway.
    model: int_industrial__loads
    given:
      - input: ref('int_industrial__totals')
        rows:
          - {inventory: i, region: R, year: 2020, industry: dairy, gross_tow_kg: 8000, gross_tn_kg: 800, trade_share: 0.25}
      - input: ref('int_industrial__shares')
        rows:
          - {inventory: i, region: R, year: 2020, industry: dairy, share: 0.5}
    expect:
      rows:
        - {tow_kg: 3000, tn_kg: 300}
