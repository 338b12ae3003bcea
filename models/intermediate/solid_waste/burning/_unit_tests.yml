unit_tests:
  - name: burnt_carbon_is_fossil_or_biogenic
    description: >
      Of 96 t, half burns, and half of that is dry matter with 50 % carbon: 12 t C, or 44 t CO2, a quarter of it fossil.
      CH4 is the 48 t that burn x 250 g/kg.
    model: int_burning__emissions
    given:
      - input: ref('int_burning__inputs')
        rows:
          - &fire {gas: CO2, mass_t: 96, is_partly_burnt: true, burnt_fraction: 0.5, needs_drying: true, dry_matter: 0.5,
                   is_from_carbon: true, carbon_fraction: 0.5, fossil_fraction: 0.25, burning_oxidation: 1}
          - {<<: *fire, gas: CO2_biogenic}
          - {<<: *fire, gas: CH4, is_from_carbon: false, needs_drying: false, is_per_dry: false, ef_burning: 250}
    expect:
      rows:
        - {gas: CO2, emissions_t: 11}
        - {gas: CO2_biogenic, emissions_t: 33}
        - {gas: CH4, emissions_t: 12}
