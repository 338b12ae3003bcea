{{ config(materialized='ephemeral') }}
-- The plants and permits that have a factor or a measurement of their own. Each makes a flow by itself.
select inventory, region, plant from {{ ref('int_own_factors') }} where plant <> ''
union
select inventory, region, plant from {{ ref('int_given') }} where input_table = 'measured_emissions' and plant <> ''
