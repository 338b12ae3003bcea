{{ stage(
    'company_returns', [('plant', 'company')],
    "case when item = 'pe_served' then 'pe' else 't' end",
    "case item when 'sludge' then 'dry' when 'ch4' then 'CH4' else 'N2O' end"
) }}
union all
{{ stage('population_served', units="'pe'", unit="coalesce(unit, 'pe')") }}
union all
{{ stage('off_grid_households', units="'households'", unit="coalesce(unit, 'households')") }}
union all
{{ stage('n2o_elsewhere', qualifiers="'N2O'") }}
