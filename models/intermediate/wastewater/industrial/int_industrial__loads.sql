-- Each industry's organics and nitrogen on each of its pathways, less what goes to public sewers and so counts in 5D1.
select
    inventory, region, year, category, method, industry, pathway, discharge,
    industry as source,
    '' as part,
    '' as plant,
    nitrogen_is_measured as is_measured,
    true as has_tow,
    true as has_tn,
    0e0 as people,
    gross_tow_kg * (1 - least(trade_share, 1)) * share as tow_kg,
    gross_tn_kg * (1 - least(trade_share, 1)) * share as tn_kg
from {{ ref('int_industrial__totals') }}
inner join {{ ref('int_industrial__shares') }} using (inventory, region, year, industry)
