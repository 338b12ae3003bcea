{{ stage('trade_effluent', ['industry'], qualifiers="'COD'") }}
