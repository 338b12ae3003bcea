-- Emission = fuel x share x factor. A TJ times a g/GJ is a kg.
{{ term(
    'fuel', 'fuel x factor', 'gas', 'combustion', ['share', 'ef_combustion_used'], '1e-3', ['register_share', 'implied_factor'],
    load='energy', by='fuel size_class', tier="1 + cast(size_class <> 'unsplit' or ef_combustion_is_own as int)"
) }}
from (select *, sector as source from {{ ref('int_combustion__factors') }}) as factors
