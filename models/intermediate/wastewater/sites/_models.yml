models:
  - name: int_sites__consents
    description: "Each consented effluent with its industry, pathway, discharge, yearly flow and concentrations: Ricardo 2021, section 7.4."
  - name: int_sites__findings
    description: Consents that are doubtful or left out.
  - name: int_sites__input_findings
    description: Wrong units and repeated keys in consents and registers.
  - name: int_sites__inputs
    description: Each consent in each year in which it is in force.
  - name: int_sites__load_terms
    description: The loads of int_sites__loads as factors.
  - name: int_sites__loads
    description: Consents summed by industry, pathway and discharge, in place of IPCC Eq. 6.6 and 6.13.
  - name: int_sites__permits
    description: "Each consent's load, as flow times concentration: Ricardo 2021, section 7.4."
  - name: int_sites__splits
    description: Each industry's mix of pathways, by flow, over the latest version of each consent that states its treatment.
