-- NMVOC from the volume of wastewater handled: EMEP/EEA Guidebook, 5.D, Tier 1.
with volumes as (
    select
        *,
        'volumes' as method,
        coalesce(nullif(industry, ''), 'overall') as source,
        value as wastewater_volumes,
        quantity_id as wastewater_volumes_id
    from ({{ series_of('wastewater_volumes') }}) as given
)

{{ term(
    'volume', 'Guidebook 5.D', 'NMVOC', 'treatment', ['wastewater_volumes', 'ef_nmvoc'], '1e-9', tier='1 + cast(ef_nmvoc_is_own as int)'
) }}
from ({{ with_factors('volumes', ['ef_nmvoc'], ['category', 'industry']) }}) as factors
