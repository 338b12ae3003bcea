models:
  - name: int_landfills__inputs
    description: Each deposit in a landfill, with the parameters of its year.
  - name: int_landfills__sites
    description: Each kind of landfill in each year since its first deposit, with the parameters of the inventory year.
  - name: int_landfills__decay
    description: Decomposable carbon deposited, in stock and decomposed, and the CH4 generated, by site, waste and year.
  - name: int_landfills__recovery
    description: Recovered CH4 at each kind of landfill.
  - name: int_landfills__emissions
    description: CH4 from each kind of landfill, by IPCC Eq. 3.1.
  - name: int_landfills__lags
    description: The share of a deposit's carbon that decomposes at each age.
  - name: int_landfills__lag_factors
    description: That share as a factor for the rate of decay and one for the delay.
  - name: int_landfills__years
    description: The factors of each year of deposit.
  - name: int_landfills__streams
    description: Each waste at each kind of landfill, with its deposits so far and the ranges of their factors.
  - name: int_landfills__tiers
    description: The tier of each kind of landfill in each year.
  - name: int_landfills__explained
    description: The regions that lack a rate of decay for want of a climate.
  - name: int_landfills__cohorts
    description: What each year of deposit gives up in each later year.
  - name: int_landfills__decomposed
    description: The carbon that decomposes in each year, summed over the years of deposit.
  - name: int_landfills__curves
    description: Each year's decay at points across the distribution of its rate.
  - name: int_landfills__terms
    description: The terms of int_landfills__emissions, with the years of deposit summed.
  - name: int_landfills__wholes
    description: The years in which landfills are estimated from all the municipal waste, and so replace all of a reported 5A.
  - name: int_landfills__findings
    description: Closed sites, short histories, missing climates and recovery beyond generation.
