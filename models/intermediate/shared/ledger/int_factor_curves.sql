{{ rows_of('curves', 'inventory, region, year, category, source, part, parameter, z, ratio, settings') }}
