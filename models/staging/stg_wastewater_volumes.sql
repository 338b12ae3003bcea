with given as (
    {{ with_extracts('wastewater_volumes', ['category', 'industry']) }}
)

{{ stage('wastewater_volumes', units="'m3'", qualifiers="'flow'", rows='given', extracts=true) }}
