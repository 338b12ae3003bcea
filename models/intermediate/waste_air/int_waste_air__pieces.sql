{{ config(materialized='ephemeral') }}
-- Sewers and treatment works give off NH3 too, so a reported figure is the better estimate of all of 5D1.
select distinct inventory, region, year, category, method, 'latrines' as piece
from {{ ref('int_waste_air__latrine_inputs') }}
