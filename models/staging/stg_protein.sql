with given as (
    {{ with_extracts('protein', ['basis']) }}
)

{{ stage('protein', units="'g/person/day'", basis="coalesce(basis, 'supply')", rows='given', extracts=true) }}
