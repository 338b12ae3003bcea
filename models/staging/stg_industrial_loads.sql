{{ stage('industrial_loads', ['industry', 'substance'], qualifiers='substance') }}
