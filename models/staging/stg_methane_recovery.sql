{{ stage('methane_recovery', ['pathway', 'industry', ('item', 'used_for')], qualifiers="'CH4'") }}
