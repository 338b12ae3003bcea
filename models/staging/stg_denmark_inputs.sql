{{ stage('influent_loads', qualifiers='substance') }}
union all
{{ stage('influent_nitrogen', qualifiers="'N'") }}
union all
{{ stage('industrial_influent', units="'fraction'") }}
union all
{{ stage('sludge_stabilisation', [('item', 'stabilisation')], qualifiers="'wet'") }}
union all
{{ stage('effluent_nitrogen', [('item', 'source')], qualifiers="'N'") }}
union all
{{ stage('effluent_trades', qualifiers="'N'") }}
union all
{{ stage('recovery_lines', qualifiers="'CH4'") }}
union all
{{ stage('population_scenarios', [('item', 'scenario')], "'people'", unit="coalesce(unit, 'people')") }}
