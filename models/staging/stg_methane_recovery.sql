{{ stage('methane_recovery', [('item', 'used_for')], qualifiers="'CH4'") }}
