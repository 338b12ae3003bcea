-- Measured emissions, as observations. Their source is the series' item.
{{ stage('measured_emissions', [('item', 'source')], qualifiers='gas') }}
