-- Each row of `waste` that could be the total of others on its route, beside their sum: mixed waste beside its
-- components, or waste without a site beside that of named sites.
with unnamed as (
    select distinct input_file, input_row, true as names_no_site from {{ input('waste') }} where site is null
),

amounts as (
    select
        inventory, region, year, route, site, waste, kind, waste_basis, value, series_key, filled_by,
        input_file, input_row,
        waste in ('municipal', 'bulk') as is_mixed,
        coalesce(names_no_site, false) as names_no_site
    from ({{ series_of('waste') }}) as given
    inner join {{ ref('waste_kinds') }} as kinds using (waste)
    inner join {{ ref('int_solid_waste__regions') }} as regions using (inventory, region)
    left join unnamed using (input_file, input_row)
    where value > 0 and (method = 'amounts' or kind <> 'municipal')
)

select
    totals.inventory, totals.region, totals.year, totals.route, totals.site, totals.waste, totals.series_key,
    totals.filled_by, totals.input_file, totals.input_row,
    totals.value as total_t,
    parts.series_key as part_series,
    totals.is_mixed and not parts.is_mixed as is_component,
    sum(parts.value) over by_total as parts_t,
    count(*) over by_total as part_count
from amounts as totals
inner join amounts as parts on {{ same('totals', 'parts', 'inventory region year route kind waste_basis') }}
where
    totals.series_key <> parts.series_key
    and (totals.waste = parts.waste or totals.is_mixed and not parts.is_mixed)
    and (totals.site = parts.site or totals.names_no_site)
window by_total as (partition by totals.inventory, totals.series_key, totals.year)
