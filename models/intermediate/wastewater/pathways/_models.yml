models:
  - name: int_wastewater__emissions
    description: CH4 and N2O from each pathway, domestic or industrial.
  - name: int_wastewater__findings
    description: Findings on splits, sludge and recovery.
  - name: int_wastewater__flow_terms
    description: Each flow with its loads as products of factors.
  - name: int_wastewater__input_findings
    description: Rows of wastewater in a category that has none, and loads of a substance that no equation takes.
  - name: int_wastewater__inputs
    description: The flows of every wastewater method, with the factors of their pathway and discharge.
  - name: int_wastewater__loads
    description: What enters each flow, what sludge takes from it, and what its effluent carries.
  - name: int_wastewater__named_sites
    description: The plants and permits that have a factor or a measurement of their own.
  - name: int_wastewater__recovery
    description: The CH4 that is recovered from each pathway that has a load.
  - name: int_wastewater__result_findings
    description: "Quality checks on the results: IPCC 2019 vol. 5, sections 6.2.2.6, 6.2.3.6 and 6.4.4."
  - name: int_wastewater__site_shares
    description: A site's part of the CH4 that is recovered from its pathway, by its organics.
  - name: int_wastewater__sludge
    description: The organics or nitrogen that sludge takes from each flow.
  - name: int_wastewater__sludge_inputs
    description: Each row of sludge beside each flow that it is drawn from, with its factors.
  - name: int_wastewater__sources
    description: The loads of each pathway (5D1) or industry (5D2), and the MCF that they meet.
  - name: int_wastewater__terms
    description: The terms of int_wastewater__emissions.
  - name: int_wastewater__treated_sludge
    description: Sludge that is treated at the works, beside each gas that its route emits, with the factors.
  - name: int_wastewater__source_loads
    description: The rows of fct_wastewater_loads, for the steps that come after.
