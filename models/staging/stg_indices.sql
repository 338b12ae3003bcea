{{ stage('indices', [('item', 'index_name')], "'number'", unit="'number'") }}
