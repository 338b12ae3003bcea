models:
  - name: int_biological__inputs
    description: Each flow that is composted or digested, with each gas and its factor.
  - name: int_biological__recovery
    description: Recovered CH4 for the waste whose factor is gross.
  - name: int_biological__emissions
    description: CH4 and N2O from composting and digestion, by IPCC Eq. 4.1 and 4.2.
  - name: int_biological__terms
    description: The terms of int_biological__emissions.
