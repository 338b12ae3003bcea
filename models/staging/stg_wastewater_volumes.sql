with given as (
    {{ with_extracts('wastewater_volumes', ['category', 'industry']) }}
)

{{ stage('wastewater_volumes', ['category', 'industry'], "'m3'", "'flow'", rows='given', extracts=true) }}
