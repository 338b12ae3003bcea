select region, year, nfr_code, activity, value, notation_key from {{ input('reported_activity') }}
union all
select region, year, first_code, second_code, value, notation_key
from {{ ref('stg_extract_fates') }}
where extract in ('nfr_fuel', 'nfr_activity') and coalesce(reason, '') not like 'the same%'
