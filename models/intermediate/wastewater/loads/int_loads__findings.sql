-- National loads that are not used, or that leave out a part of the category.
{{ finding(
    'warning', 'loads_unused',
    '[category] in [region] takes another method, so its wastewater_loads are not used. To use them, set its method to
    loads.',
    'inventory region category', cause='another method', stake=unknown_stake()
) }}
from ({{ series_of('wastewater_loads') }}) as given
anti join {{ ref('int_loads__inputs') }} as used using (inventory, region, category)
group by inventory, region, category

union all
{{ finding(
    'warning', 'no_effluent_load',
    '[category] in [region] has no organics at the stage effluent, so it has no CH4 from discharge. Give them in
    wastewater_loads, or NO.',
    'inventory region category gas', cause='organics in effluent', stake=unknown_stake()
) }}
from (select *, 'CH4' as gas from {{ ref('int_loads__inputs') }}) as loads
where tow > 0 and effluent_tow_id is null and not is_2006 and not ef_ch4_is_own
group by inventory, region, category, gas

union all
{{ finding(
    'warning', 'sludge_above_tow',
    'sludge takes [#sludge_kg] kg of organics from [category] of [region] in [year], above its TOW of [#tow_kg] kg.
    Check its unit.',
    'inventory region year category source', cause='sludge above TOW', stake=unknown_stake()
) }}
from {{ ref('int_loads__loads') }}
where {{ exceeds('sludge_kg', 'tow_kg') }}
