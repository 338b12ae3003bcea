{{ term(
    'volume', 'Guidebook 5.D', 'NMVOC', 'treatment', ['wastewater_volumes', 'ef_nmvoc'], '1e-9', tier='1 + cast(ef_nmvoc_is_own as int)'
) }}
from {{ ref('int_nmvoc__inputs') }}
