{{ config(materialized='ephemeral') }}
-- The years in which an estimate may start because a scenario or a measure brings it in. Earlier years do not lack it.
select inventory, region, history_end + 1 as earliest, 9999 as latest
from {{ ref('int_histories') }}
where baseline is not null
union
-- What a measure moves may first emit a year later.
select scopes.inventory, scopes.region, measures.first_year + 1, measures.first_year + 2
from {{ ref('stg_measures') }} as measures
inner join {{ ref('int_scopes') }} as scopes on measures.inventory = scopes.inventory
where measures.move_to is not null and measures.region in ('', scopes.region)
