{{ stage_shares('domestic_pathways', [('discharge', discharge_of_pathway())]) }}
