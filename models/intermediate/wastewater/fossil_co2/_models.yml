models:
  - name: int_fossil_co2__emissions
    description: Fossil CO2 from wastewater.
  - name: int_fossil_co2__inputs
    description: The organics of each source, where the user gives a fraction of fossil CO2.
  - name: int_fossil_co2__terms
    description: The terms of int_fossil_co2__emissions.
