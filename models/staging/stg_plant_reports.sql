-- What combustion plants report to the registers: fuel, and emissions.
with fuel as (
    {{ with_extracts('plant_fuel_use', ['plant', 'register', 'sector', 'fuel', 'basis']) }}
),

emissions as (
    {{ with_extracts('plant_emissions', ['plant', 'register', 'gas']) }}
)

{{ stage(
    'plant_fuel_use', units="'TJ,t,m3'", qualifiers="'net,gross'",
    basis='basis', default_basis="'net'", rows='fuel', extracts=true
) }}
union all
{{ stage(
    'plant_emissions', [('register', "coalesce(register, 'lcp')")],
    qualifiers='gas', rows='emissions', extracts=true
) }}
