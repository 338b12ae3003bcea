{{ stage('trade_effluent', qualifiers="'COD'") }}
