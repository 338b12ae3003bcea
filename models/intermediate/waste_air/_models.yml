models:
  - name: int_waste_air__published
    description: The Guidebook's factors for waste, in the units of their parameters.
  - name: int_waste_air__defaults
    description: Those factors for the activities that each region has.
  - name: int_waste_air__regions
    description: The regions whose inventory estimates air pollutants.
  - name: int_waste_air__own_gases
    description: The air pollutants of landfills, composting and digestion for which the user has a factor.
  - name: int_waste_air__mass_inputs
    description: Each flow that is composted, digested or deposited, with each air pollutant and its factor.
  - name: int_waste_air__gas_inputs
    description: The CH4 of each kind of landfill, with each air pollutant and its factor.
  - name: int_waste_air__feedstock_inputs
    description: The nitrogen that biogas plants take in, with its factor.
  - name: int_waste_air__cremation_inputs
    description: The bodies cremated, with each air pollutant and its factor.
  - name: int_waste_air__latrine_inputs
    description: The people who use latrines, with their factor.
  - name: int_waste_air__emissions
    description: Air pollutants of landfills, composting, digestion, cremation and latrines, by the Guidebook.
  - name: int_waste_air__keys
    description: The years in which one of those has a notation key for want of any activity.
  - name: int_waste_air__terms
    description: The terms of int_waste_air__emissions, and those keys.
  - name: int_waste_air__pieces
    description: Latrines, which are only a piece of the NH3 of 5D1.
  - name: int_waste_air__rough
    description: The air pollutants of composting and open burning that rest only on default factors.
  - name: int_waste_air__input_findings
    description: Factors of these methods that name no air pollutant.
  - name: int_waste_air__findings
    description: The air pollutants of waste that lack an activity or a factor, and factors that reach too much.
  - name: int_guidebook_findings
    description: The Guidebook's factors in use that lie outside their own printed range.
  - name: int_waste_air__kept
    description: The NFR's reported rows of incineration for the kinds of waste that our inputs do not have.
