select
    coalesce(sector, 'unknown') as sector,
    phrase,
    cast(count(distinct file_name) as int) as permits,
    cast(count(*) as int) as hits
from {{ input('permit_hits') }}
group by 1, 2
