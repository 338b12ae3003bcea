with given as (
    {{ with_extracts('fuel_use', ['sector', 'fuel', 'basis']) }}
)

{{ stage(
    'fuel_use', units="'TJ,t,m3'", qualifiers="'net,gross'", basis='basis',
    default_basis="'net'", rows='given', extracts=true
) }}
