{{ config(materialized='ephemeral') }}
-- The files whose fuel gets its sector from a label or a publisher's code, and not from the user.
select distinct input_file, layout from {{ input('reader_headers') }} where layout is not null
union all
select distinct input_file, 'eurostat' from {{ ref('stg_extract_fates') }} where extract = 'eurostat_energy'
