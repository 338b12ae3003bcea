{{ term(
    'volume', 'Guidebook 5.D', 'NMVOC', 'treatment', ['wastewater_volumes', 'ef_nmvoc'], '1e-9', tier='ef_nmvoc_tier'
) }}
from {{ ref('int_nmvoc__inputs') }}
