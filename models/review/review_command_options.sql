{{ config(materialized='ephemeral') }}
-- What a command must add to choose among several inventories or regions.
select
    inventory, region,
    concat_ws(
        '',
        case
            when inventory = 'default' then null
            when contains(inventory, ' ') then ' --inventory "' || inventory || '"'
            else ' --inventory ' || inventory
        end,
        case
            when count(*) over (partition by inventory) = 1 then null
            when contains(region, ' ') then ' --region "' || region || '"'
            else ' --region ' || region
        end
    ) as choice
from (
    select inventory, region from {{ ref('fct_category_totals') }}
    union
    select inventory, region from {{ ref('fct_emissions') }}
    union
    select inventory, region from {{ ref('fct_bunkers') }}
) as places
