{{ stage_shares('industrial_pathways', [('discharge', discharge_of_pathway())]) }}
