models:
  - name: int_combustion__balances
    description: The parents for which Eurostat's balance gives fuel, and whether the download is all of the balance.
  - name: int_combustion__pieces
    description: Categories whose fuel is all from a filtered download.
  - name: int_combustion__national_fuel
    description: The national fuel figures, with one source for each category and year.
