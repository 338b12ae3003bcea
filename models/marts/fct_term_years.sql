{{ rows_of('term_years', 'inventory, region, year, category, source, part, parameter, value, unit, sets_years, lag') }}
