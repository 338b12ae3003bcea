-- The curves of every method: see fct_factor_curves.
{{ rows_of('curves', 'inventory, region, year, category, source, part, parameter, z, ratio, settings') }}
