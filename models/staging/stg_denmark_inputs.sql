{{ stage('influent_loads', ['substance'], qualifiers='substance') }}
union all
{{ stage('influent_nitrogen', ['size_class'], qualifiers="'N'") }}
union all
{{ stage('industrial_influent', ['substance'], "'fraction'") }}
union all
{{ stage('sludge_stabilisation', [('item', 'stabilisation')], qualifiers="'wet'") }}
union all
{{ stage('effluent_nitrogen', [('item', 'source')], qualifiers="'N'") }}
union all
{{ stage('effluent_trades', ['industry'], qualifiers="'N'") }}
union all
{{ stage('recovery_lines', ['route'], qualifiers="'CH4'") }}
union all
{{ stage('population_scenarios', [('item', 'scenario')], "'people'", unit="coalesce(unit, 'people')") }}
