select inventory, region, industry, pathway, discharge, flow_m3, cast(consents as int) as consents, share
from {{ ref('int_sites__splits') }}
