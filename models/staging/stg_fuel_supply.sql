with given as (
    {{ with_extracts('fuel_supply', ['fuel', 'item', 'basis']) }}
)

{{ stage(
    'fuel_supply', units="'TJ,t,m3'", qualifiers="'net,gross'", basis='basis',
    default_basis="'net'", rows='given', extracts=true
) }}
