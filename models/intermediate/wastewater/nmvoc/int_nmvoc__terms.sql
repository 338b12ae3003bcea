{{ term(
    'volume', gas='NMVOC', stage='treatment', equation='Guidebook 5.D',
    factors=['wastewater_volumes', 'ef_nmvoc'], constant='1e-9',
    tier_sql='ef_nmvoc_tier'
) }}
from {{ ref('int_nmvoc__inputs') }}
