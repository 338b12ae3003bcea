-- National loads, as observations.
{{ stage('wastewater_loads', [('stage', "coalesce(stage, 'influent')")], qualifiers='substance') }}
