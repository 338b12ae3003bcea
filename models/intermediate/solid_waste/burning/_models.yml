models:
  - name: int_burning__inputs
    description: Each flow that is burnt, with each gas and its factors.
  - name: int_burning__emissions
    description: CO2, CH4, N2O and air pollutants from incineration and open burning, by IPCC Eq. 5.1 to 5.7.
  - name: int_burning__terms
    description: The terms of int_burning__emissions, and the key IE for waste that is burnt for energy.
