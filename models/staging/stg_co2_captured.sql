-- Captured CO2, as observations.
{{ stage('co2_captured', qualifiers="'CO2'") }}
