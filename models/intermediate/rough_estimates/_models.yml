models:
  - name: int_rough_estimates__inputs
    description: Each region's people in its latest year, with the IPCC's defaults for its country.
  - name: int_rough_estimates
    description: The size of the waste categories that have neither a figure nor a key, to rank what to add.
