{{ stage('industrial_loads', qualifiers='substance') }}
