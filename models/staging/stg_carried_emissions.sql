-- Carried emissions, as observations. Their source is the series' item.
{{ stage('carried_emissions', [('item', 'source')], qualifiers='gas') }}
