unit_tests:
  - name: organics_in_sludge_eq_6_3b
    description: 3 t of dry sludge x 2 kg/kg is 6000 kg of BOD, shared 3 to 1 by TOW.
    model: int_wastewater__sludge
    given:
      - input: ref('int_wastewater__sludge_inputs')
        rows:
          - {sludge_id: 1, basis: dry, sludge: 3, sludge_factor: 2, weight_kg: 30000}
          - {sludge_id: 1, basis: dry, sludge: 3, sludge_factor: 2, weight_kg: 10000}
    expect:
      rows:
        - {removed_kg: 4500}
        - {removed_kg: 1500}

  - name: septic_sludge_eq_6_3c_and_effluent_eq_6_3d_and_6_8
    description: >
      Tanks lose 8000 x 0.5 x 0.5 as sludge, and half of that goes to the works. Effluent is the quarter of organics, and
      the half of nitrogen, that is not removed.
    model: int_wastewater__loads
    given:
      - {input: ref('int_wastewater__sludge'), rows: []}
      - input: ref('int_wastewater__inputs')
        rows:
          - &load {category: 5D1, is_2006: false, is_aerobic: true, tow_kg: 8000, tow_removed: 0.75, tn_kg: 600, n_removed: 0.5}
          - {<<: *load, is_aerobic: false, is_septic: true, septic_compliance: 0.5, septic_sludge_removed: 0.5,
             septic_sludge_to_plants: 0.5}
    expect:
      rows:
        - {tow_kg: 9000, sludge_kg: 0, effluent_tow_kg: 2250, remaining_n_kg: 300}
        - {tow_kg: 8000, sludge_kg: 2000, effluent_tow_kg: 2000, remaining_n_kg: 300}

  - name: n2o_from_plants_2006_eq_6_9
    description: 2.75 million people x 4 g is 11000 kg of N2O, which takes 7000 kg of nitrogen out of the effluent.
    model: int_wastewater__loads
    given:
      - {input: ref('int_wastewater__sludge'), rows: []}
      - input: ref('int_wastewater__inputs')
        rows:
          - {category: 5D1, is_2006: true, pathway: aerobic_tertiary, people: 2750000, ef_n2o_per_person: 4}
    expect:
      rows:
        - {plant_n2o_kg: 11000, withdrawn_n_kg: 7000}

  - name: weighted_mcf
    description: A quarter of the load at MCF 0.5 and the rest at 0.25 is 0.3125.
    model: int_wastewater__sources
    given:
      - input: ref('int_wastewater__loads')
        rows:
          - {category: 5D2, source: dairy, tow_kg: 1000, mcf: 0.5}
          - {category: 5D2, source: dairy, tow_kg: 3000, mcf: 0.25}
    expect:
      rows:
        - {tow_kg: 4000, weighted_mcf: 0.3125}

  - name: methane_eq_6_1_and_6_2
    description: >
      (8000 - 2000) kg x 0.5 x 0.5 is 1.5 t, less 0.25 t recovered. The effluent gives 2000 kg x 0.5 x 0.25. Where more is
      recovered than generated, the emission is zero.
    model: int_wastewater__emissions
    given:
      - input: ref('int_wastewater__loads')
        rows:
          - &organics {inventory: i, region: R, year: 2020, category: 5D1, source: a, pathway: a, has_tow: true, is_outside: false,
             discharges_outside: false, has_discharge_ch4: true, tow_kg: 8000, sludge_kg: 2000, effluent_tow_kg: 2000, b0: 0.5,
             mcf: 0.5, mcf_discharge: 0.25}
          - {<<: *organics, source: b, has_discharge_ch4: false}
      - input: ref('int_wastewater__recovery')
        rows:
          - {inventory: i, region: R, year: 2020, category: 5D1, source: a, pathway: a, methane_recovery: 0.25}
          - {inventory: i, region: R, year: 2020, category: 5D1, source: b, pathway: a, methane_recovery: 9}
      - &no_sludge {input: ref('int_wastewater__treated_sludge'), rows: []}
    expect:
      rows:
        - {source: a, stage: treatment, emissions_t: 1.25}
        - {source: a, stage: discharge, emissions_t: 0.25}
        - {source: b, stage: treatment, emissions_t: 0}

  - name: nitrous_oxide_eq_6_7_and_6_9
    description: 28000 kg of nitrogen would be 44 t of N2O. Treatment emits a quarter of that, and discharge half of the half left.
    model: int_wastewater__emissions
    given:
      - input: ref('int_wastewater__loads')
        rows:
          - {pathway: a, has_tn: true, has_plant_n2o: true, has_discharge_n2o: true, tn_kg: 28000,
             remaining_n_kg: 14000, ef_n2o_plant: 0.25, ef_n2o_discharge: 0.5}
      - &no_recovery {input: ref('int_wastewater__recovery'), rows: []}
      - *no_sludge
    expect:
      rows:
        - {gas: CH4, stage: treatment, emissions_t: null}
        - {gas: N2O, stage: treatment, emissions_t: 11}
        - {gas: N2O, stage: discharge, emissions_t: 11}

  - name: sludge_treatment_eq_4_1_4_2_and_5_5
    description: 500 t of dry sludge give 1 t at 2 g/kg, 5 t at 10 g/kg, and 0.5 t at 1 g/kg.
    model: int_wastewater__emissions
    given:
      - {input: ref('int_wastewater__loads'), rows: []}
      - *no_recovery
      - input: ref('int_wastewater__treated_sludge')
        rows:
          - {route: anaerobic_digestion, dry_sludge_t: 500, ef_digestion: 2, ef_composting: 10}
          - {route: composting_onsite, dry_sludge_t: 500, ef_digestion: 2, ef_composting: 10}
          - {route: incineration_onsite, dry_sludge_t: 500, ef_incineration: 1}
    expect:
      rows:
        - {emissions_t: 1}
        - {emissions_t: 5}
        - {emissions_t: 0.5}
