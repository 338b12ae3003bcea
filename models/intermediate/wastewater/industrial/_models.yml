models:
  - name: int_industrial__findings
    description: Findings on trade effluent, and on loads for a single year.
  - name: int_industrial__input_findings
    description: What is wrong with products and measured loads.
  - name: int_industrial__inputs
    description: Each industry in each year, with its production, its measured loads, its trade effluent and its factors.
  - name: int_industrial__load_terms
    description: The loads of int_industrial__loads as products of factors.
  - name: int_industrial__loads
    description: Each industry's organics and nitrogen on each of its pathways, less what goes to public sewers and so counts in 5D1.
  - name: int_industrial__shares
    description: Each industry's pathways, with their shares.
  - name: int_industrial__terms
    description: Notation keys that mark an industry as incomplete.
  - name: int_industrial__totals
    description: Each industry's organics and nitrogen, and the part of them that goes to public sewers.
