# One test for each equation, with made-up round numbers. The working is in each description.
unit_tests:
  - name: tow_eq_6_3
    description: 1000 people x 0.5 x 60 g x 365 days x 1.25 is 13687.5 kg.
    model: int_domestic__loads
    given:
      - input: ref('int_domestic__inputs')
        rows:
          - {population: 1000, share_without_plant: 1, share: 0.5, bod_per_capita: 60, industrial_correction: 1.25}
    expect:
      rows:
        - {tow_kg: 13687.5}

  - name: tn_eq_6_10
    description: >
      1000 people x 0.5 x 250 g x 365 days x 0.125 x 1.5 x 2 x 1.25 is 21386.71875 kg. Of a supply, half is eaten, but not
      in the 2006 edition.
    model: int_domestic__loads
    given:
      - input: ref('int_domestic__inputs')
        rows:
          - &diet {base_edition: ipcc2019, protein_basis: consumed, population: 1000, share_without_plant: 1, share: 0.5, protein: 250,
             protein_consumed_fraction: 0.5, nitrogen_in_protein: 0.125, household_nitrogen: 1.5, non_consumed_protein: 2,
             industrial_protein: 1.25}
          - {<<: *diet, protein_basis: supply}
          - {<<: *diet, protein_basis: supply, base_edition: ipcc2006}
    expect:
      rows:
        - {tn_kg: 21386.71875}
        - {tn_kg: 10693.359375}
        - {tn_kg: 21386.71875}
