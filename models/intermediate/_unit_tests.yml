# One test for each equation, with made-up round numbers. The working is in each description.
unit_tests:
  - name: tow_and_tn_eq_6_3_and_6_10
    description: >
      TOW = 1000 x 0.5 x 60 x 0.365 x 1.25 = 13687.5. TN = 1000 x 0.5 x 100 x 0.365 x 0.8 x 0.16 x 1 x 1 x 1.25 = 2920.
    model: int_domestic__flows
    given:
      - input: ref('int_domestic__shares')
        format: sql
        rows: |
          select 'i' as inventory, 'R' as region, 2020 as year, '' as population_group, 1000e0 as population,
            1 as population_id, 'population' as method, 'ipcc2019' as base_edition, 'aerobic_secondary' as pathway,
            'aquatic' as discharge, 'aerobic_secondary' as split, 0.5e0 as share, 2 as share_id,
            case when false then struct_pack(parameter := '', value := 0e0) end as default_share
      - input: ref('int_series')
        rows:
          - {inventory: i, region: R, year: 2020, input_table: protein, value: 100, basis: supply, is_absent: false}
      - {input: ref('pathways'), rows: []}
      - {input: ref('int_plants__flows'), rows: []}
      - input: ref('int_factor_candidates')
        format: sql
        rows: |
          select 'i' as inventory, 'R' as region, '' as method, '' as category, '' as pathway, '' as discharge,
            '' as industry, '' as route, '' as sector, '' as fuel, '' as size_class, '' as gas, 0 as rank, false as is_dated,
            unnest(range(7)) as candidate_id,
            unnest(['bod_per_capita', 'industrial_correction', 'protein_consumed_fraction', 'nitrogen_in_protein',
              'household_nitrogen', 'non_consumed_protein', 'industrial_protein']) as parameter
      - input: ref('int_factor_values')
        format: csv
        rows: |
          candidate_id,year,value
          0,0,60
          1,0,1.25
          2,0,0.8
          3,0,0.16
          4,0,1
          5,0,1
          6,0,1.25
    expect:
      rows:
        - {tow_kg: 13687.5, tn_kg: 2920}

  - name: methane_eq_6_1_6_3b_6_3c_and_6_3d
    description: >
      With TOW 8000 kg, B0 0.5 and MCF 0.5: organics 2 t; septic sludge -2 x 0.5 x 0.5; 2000 kg of sludge -0.5; recovery
      -0.25. Discharge with MCF 0.25: 1 t, less 0.75 of it.
    model: int_wastewater__terms
    given:
      - input: ref('int_wastewater__flows')
        rows:
          - {inventory: i, region: R, year: 2020, category: 5D1, industry: "", pathway: p, has_tow: true, has_tn: false,
             is_outside: false, discharges_outside: false, has_discharge_ch4: true, is_septic: true, is_2006: false,
             tow_value: 8000, b0: 0.5, mcf: 0.5, septic_compliance: 0.5, septic_sludge_removed: 0.5, tow_removed: 0.75,
             mcf_discharge: 0.25}
      - input: ref('int_wastewater__sludge')
        rows:
          - {category: 5D1, is_nitrogen: false, is_outside: false, removed_value: 2000, b0: 0.5, mcf: 0.5}
      - input: ref('int_series')
        rows:
          - {inventory: i, region: R, year: 2020, input_table: methane_recovery, industry: "", pathway: p, value: 0.25,
             is_absent: false}
      - &no_candidates {input: ref('int_factor_candidates'), rows: []}
      - &no_values {input: ref('int_factor_values'), rows: []}
      - &no_industry {input: ref('int_industrial__loads'), rows: []}
    expect:
      rows:
        - {term_name: organics, equation: "6.1", emissions_t: 2}
        - {term_name: septic_sludge, equation: 6.3c, emissions_t: -0.5}
        - {term_name: sludge, equation: 6.3b, emissions_t: -0.5}
        - {term_name: methane_recovery, equation: "6.1", emissions_t: -0.25}
        - {term_name: effluent, equation: 6.3d, emissions_t: 1}
        - {term_name: organics_removed, equation: 6.3d, emissions_t: -0.75}

  - name: nitrous_oxide_eq_6_7_to_6_9_and_6_11_to_6_14
    description: >
      21000 kg N would be 33 t of N2O. Treatment takes 0.25 of that; discharge 0.5, less the 0.5 removed. Industry goes
      through the same terms.
    model: int_wastewater__terms
    given:
      - input: ref('int_wastewater__flows')
        format: csv
        rows: |
          category,pathway,has_tow,has_tn,is_outside,discharges_outside,is_2006,tn_value,ef_n2o_plant,n_removed,ef_n2o_discharge
          5D1,p,false,true,false,false,false,21000,0.25,0.5,0.5
          5D2,p,false,true,false,false,false,21000,0.25,0.5,0.5
      - &no_sludge {input: ref('int_wastewater__sludge'), rows: []}
      - &no_series {input: ref('int_series'), rows: []}
      - *no_candidates
      - *no_values
      - *no_industry
    expect:
      rows:
        - {equation: "6.9", emissions_t: 8.25}
        - {equation: "6.7", emissions_t: 16.5}
        - {equation: "6.8", emissions_t: -8.25}
        - {equation: "6.11", emissions_t: 8.25}
        - {equation: "6.12", emissions_t: 16.5}
        - {equation: "6.14", emissions_t: -8.25}

  - name: nitrous_oxide_2006_box_6_1
    description: >
      A million people x 4 g is 4 t from plants, whose nitrogen takes 4 x 0.5 off the effluent. The loads are zero here,
      since dbt compares floats exactly; tests/python/test_domestic.py has the whole sum.
    model: int_wastewater__terms
    given:
      - input: ref('int_wastewater__flows')
        rows:
          - {category: 5D1, pathway: aerobic_tertiary, has_tow: true, has_tn: true, is_outside: false, is_2006: true,
             tow_value: 0, b0: 0, mcf: 0, tn_value: 0, people_value: 1000000, ef_n2o_per_person: 4, n_removed: 0,
             ef_n2o_discharge: 0.5}
      - *no_sludge
      - *no_series
      - *no_candidates
      - *no_values
      - *no_industry
    expect:
      rows:
        - {term_name: organics, emissions_t: 0}
        - {term_name: people, emissions_t: 4}
        - {term_name: effluent, emissions_t: 0}
        - {term_name: plant_nitrogen, emissions_t: -2}

  - name: sludge_digestion_table_4_1
    description: 500 t of dry sludge x 2 g/kg is 1 t.
    model: int_wastewater__terms
    given:
      - input: ref('int_wastewater__flows')
        rows:
          - {inventory: i, region: R, year: 2020, category: 5D1, method: population, industry: "", has_tow: true,
             is_outside: false, tow_value: 0, b0: 0, mcf: 0}
      - *no_sludge
      - input: ref('int_series')
        rows:
          - {inventory: i, region: R, year: 2020, input_table: sludge, industry: "", pathway: "", basis: dry,
             route: anaerobic_digestion, value: 500, is_absent: false}
      - input: ref('int_factor_candidates')
        rows:
          - &any_case {inventory: i, region: R, parameter: ef_digestion, candidate_id: 1, rank: 0, is_dated: false,
             method: "", category: "", pathway: "", discharge: "", industry: "", route: "", sector: "", fuel: "",
             size_class: "", gas: ""}
      - &value_two {input: ref('int_factor_values'), rows: [{candidate_id: 1, year: 0, value: 2}]}
      - *no_industry
    expect:
      rows:
        - {term_name: organics, emissions_t: 0}
        - {term_name: digestion, emissions_t: 1}

  - name: organics_in_sludge_eq_6_3b
    description: 3 t of dry sludge x 2 kg/kg is 6000 kg of BOD, shared 3 to 1 by TOW, and none of it to the lagoon.
    model: int_wastewater__sludge
    given:
      - input: ref('int_wastewater__flows')
        rows:
          - &flow {inventory: i, region: R, year: 2020, category: 5D1, method: population, industry: "", has_tow: true,
             is_2006: false, is_aerobic: true, pathway: aerobic_secondary, tow_kg: 30000}
          - {<<: *flow, pathway: aerobic_tertiary, tow_kg: 10000}
          - {<<: *flow, pathway: lagoon_deep, is_aerobic: false}
      - input: ref('int_series')
        rows:
          - {inventory: i, region: R, year: 2020, input_table: sludge, industry: "", pathway: "", route: "", basis: dry,
             value: 3, quantity_id: 1, is_absent: false}
      - {input: ref('int_factor_candidates'), rows: [{<<: *any_case, parameter: sludge_factor}]}
      - *value_two
    expect:
      rows:
        - {pathway: aerobic_secondary, removed_value: 4500}
        - {pathway: aerobic_tertiary, removed_value: 1500}

  - name: industrial_loads_eq_6_6_and_6_13
    description: With W, COD and TN all 2, 1000 t give 4000 kg of each; 1 t of trade effluent is a quarter.
    model: int_industrial__loads
    given:
      - input: ref('int_series')
        rows:
          - {inventory: i, region: R, year: 2020, input_table: production, industry: dairy, value: 1000, is_absent: false}
          - {inventory: i, region: R, year: 2020, input_table: trade_effluent, industry: "", value: 1, is_absent: false}
      - {input: ref('int_scopes'), rows: [{inventory: i, region: R, industrial_method: production}]}
      - input: ref('int_factor_candidates')
        rows:
          - {<<: *any_case, parameter: wastewater_per_tonne}
          - {<<: *any_case, parameter: cod}
          - {<<: *any_case, parameter: total_nitrogen}
      - *value_two
    expect:
      rows:
        - {gross_tow_kg: 4000, gross_tn_kg: 4000, trade_share_value: 0.25}

  - name: nmvoc_from_volume
    description: 500 million m3 x 2 mg/m3 is 1 t.
    model: int_nmvoc__terms
    given:
      - input: ref('int_series')
        rows:
          - {inventory: i, region: R, year: 2020, input_table: wastewater_volumes, category: 5D1, industry: "",
             value: 500000000, is_absent: false}
      - {input: ref('int_factor_candidates'), rows: [{<<: *any_case, parameter: ef_nmvoc}]}
      - *value_two
    expect:
      rows:
        - {gas: NMVOC, emissions_t: 1}

  - name: combustion_fuel_times_factor
    description: 4000 TJ x 0.5 x 50 g/GJ is 100 t.
    model: int_combustion__terms
    given:
      - input: ref('int_combustion__factors')
        rows:
          - {gas: NOx, energy_value: 4000, share: 0.5, ef_combustion_used: 50}
    expect:
      rows:
        - {gas: NOx, emissions_t: 100}
