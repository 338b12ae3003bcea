-- The tables of solid waste, as observations. A blank key takes its default, so that two spellings are one series.
{% set site = 'coalesce(site, ' ~ default_site('route') ~ ')' %}
{% set basis = "coalesce(waste_basis, case when unit like '% dry' then 'dry' else 'wet' end)" %}
{{ stage(
    'waste', [('waste', "coalesce(waste, 'municipal')"), ('site', site), ('waste_basis', basis)],
    qualifiers="'wet,dry'", basis='waste_basis', default_basis="'wet'"
) }}
union all
{{ stage('waste_generation', units="'t,g/person/year'", qualifiers="'wet'") }}
union all
{{ stage_shares('waste_routes', [('site', site)]) }}
union all
{{ stage_shares('waste_composition') }}
union all
{{ stage('landfill_gas', [('route', "coalesce(route, 'landfill')"), ('item', 'used_for')], qualifiers="'CH4'") }}
