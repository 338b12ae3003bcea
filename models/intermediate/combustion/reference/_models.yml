models:
  - name: int_reference__defaults
    description: The default carbon content, and the fractions that are excluded and oxidised.
  - name: int_reference__flows
    description: Each flow of supply in net TJ.
  - name: int_reference__inputs
    description: Each fuel's flows as columns, with its factors.
  - name: int_reference__emissions
    description: CO2 from the supply of each fuel, by IPCC 2006 vol. 2, Eq. 6.1 to 6.4.
  - name: int_reference__comparison
    description: The reference and the sectoral approach side by side, for each fossil group of fuels.
  - name: int_reference__uses
    description: The input figures and factors that the reference approach takes, for the account of inputs.
  - name: int_reference__findings
    description: Where the two approaches disagree, and what the reference approach lacks.
  - name: int_reference__shortfalls
    description: Fuels of which clearly more is burnt than was supplied or made.
