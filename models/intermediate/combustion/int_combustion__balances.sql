-- The parents for which Eurostat's balance gives fuel. A download is all of the balance if it has several fuels, and
-- each of 1A1, 1A2 and 1A4.
with figures as (
    select region, year, code as fuel, fate, substr(category, 1, 3) as parent
    from {{ ref('stg_extract_fates') }} as extracts
    inner join {{ ref('sectors') }} as sectors using (sector)
    where extract = 'eurostat_energy' and code is not null
),

downloads as (
    select
        region,
        year,
        count(distinct case when parent in ('1A1', '1A2', '1A4') then parent end) = 3
        and count(distinct case when parent in ('1A1', '1A2', '1A4') then fuel end) > 1 as has_all
    from figures
    group by region, year
)

select distinct region, year, parent, has_all
from figures
inner join downloads using (region, year)
where fate = 'used'
