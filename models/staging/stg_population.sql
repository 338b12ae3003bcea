with given as (
    {{ with_extracts('population', ['population_group']) }}
)

{{ stage('population', ['population_group'], "'people'", unit="coalesce(unit, 'people')", rows='given', extracts=true) }}
