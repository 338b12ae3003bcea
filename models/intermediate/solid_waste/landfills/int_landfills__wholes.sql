{{ config(materialized='ephemeral') }}
-- An estimate from all the waste that is generated replaces a reported 5A, whatever kinds of site that has.
select distinct inventory, region, year, '5.A' as code from {{ ref('int_landfills__sites') }} where method <> 'amounts'
