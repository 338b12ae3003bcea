plumebook:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('PLUMEBOOK_DB', 'plumebook.duckdb') }}"
      threads: 2
      # The file format of DuckDB 1.0, since the drivers of BI tools lag behind.
      config_options: {storage_compatibility_version: v1.0.0}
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
