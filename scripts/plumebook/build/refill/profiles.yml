plumebook:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('PLUMEBOOK_DB') }}"
      threads: 2
      disable_transactions: true
