-- An extract would count again what the user gives for the same category, so there its fuel is included elsewhere.
with given as (
    {{ with_extracts('fuel_use', ['sector', 'fuel', 'basis']) }}
),

own_years as (
    select
        given.region,
        sectors.category,
        min(given.year) as first_year,
        max(given.year) as last_year
    from given
    inner join {{ ref('sectors') }} as sectors on given.sector = sectors.sector
    where not given.is_extract and given.inventory is null
    group by all
),

kept as (
    select
        given.* {{ without() }} (value, notation_key),
        case when own_years.region is null then given.value end as value,
        case when own_years.region is null then given.notation_key else 'IE' end as notation_key
    from given
    left join {{ ref('sectors') }} as sectors on given.sector = sectors.sector
    left join own_years
        on
            given.is_extract
            and given.region = own_years.region
            and sectors.category = own_years.category
            and given.year between own_years.first_year and own_years.last_year
)

{{ stage(
    'fuel_use', units="'TJ,t'", qualifiers="'net,gross'", basis='basis', default_basis="'net'", rows='kept', extracts=true
) }}
