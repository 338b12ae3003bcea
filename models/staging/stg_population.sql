with given as (
    {{ with_extracts('population', ['population_group']) }}
)

{{ stage('population', units="'people'", unit="coalesce(unit, 'people')", rows='given', extracts=true) }}
