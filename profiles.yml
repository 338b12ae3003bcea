plumebook:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('PLUMEBOOK_DB', 'plumebook.duckdb') }}"
      threads: 2
      module_paths: [scripts]
      plugins:
        - module: plumebook.dbt_plugin
          alias: plumebook
    spark:
      type: spark
      method: session
      host: localhost
      schema: plumebook
      threads: 2
