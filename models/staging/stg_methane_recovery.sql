-- Recovered CH4, as observations. That of all industries together has the industry `overall`.
{{ stage('methane_recovery', [('industry', industry_or_overall()), ('item', 'used_for')], qualifiers="'CH4'") }}
