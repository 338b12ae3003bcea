-- Each row of sludge that a national load loses, with its factors. Dry sludge is turned into BOD.
with drawn as (
    select
        years.inventory, years.region, years.year, years.category, years.method, years.tow_basis,
        given.industry, given.pathway, given.route, given.basis,
        replace(given.basis, 'dry', 'BOD') as organics_basis,
        concat_ws(
            ' ', nullif(given.industry, ''), nullif(given.pathway, ''),
            nullif(given.route, ''), nullif(given.treatment, ''), given.basis
        )
            as sludge_part,
        given.value as sludge,
        given.quantity_id as sludge_id
    from {{ ref('int_loads__inputs') }} as years
    inner join ({{ series_of('sludge') }}) as given
        on {{ same('years', 'given') }} and (given.industry = '') = (years.category = '5D1')
)

{{ with_factors('drawn', ['sludge_factor', 'cod_per_bod'], ['industry', 'pathway', 'route'], ranges=true) }}
