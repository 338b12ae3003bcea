{{ config(materialized='ephemeral') }}
-- The NFR has a row for each kind of waste that is incinerated. The rows of the kinds that we do not have stay as they
-- are reported, unless one of ours is reported as IE, and so may be in them.
with nfr_rows as (
    select kind, nfr_code from {{ ref('waste_rows') }} where category = '5C1'
),

ours as (
    select distinct inventory, region, kind, nfr_code
    from {{ ref('int_solid_waste__flows') }}
    inner join nfr_rows using (kind)
    where route = 'incineration' and (mass_t > 0 or notation_key is not null)
),

reported as (
    select inventory, region, gas, tree_code, nfr_code, notation_key
    from {{ ref('int_reported_lines') }}
    inner join nfr_rows on replace(tree_code, '.', '') = nfr_code
    where pool <> 'CO2e'
),

included_elsewhere as (
    select * from reported semi join ours using (inventory, region, nfr_code) where notation_key like '%IE%'
)

select inventory, region, gas, tree_code
from reported
semi join ours as any_kind using (inventory, region)
anti join ours as same_row using (inventory, region, nfr_code)
anti join (select * from ours where kind = 'unspecified') as all_kinds using (inventory, region)
anti join included_elsewhere using (inventory, region, gas)
