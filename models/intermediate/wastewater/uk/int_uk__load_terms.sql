{{ config(materialized='ephemeral') }}
select
    *,
    cast(null as string) as deduction,
    1 + cast(bod_per_capita_is_own as int) as tow_tier,
    1 as tn_tier,
    {{ product(
        'tow', factors=['off_grid_households', 'people_per_household', 'bod_per_capita'], constant='1e-3 * 365'
    ) }},
    {{ product('tn', constant='0') }},
    {{ product('people', constant='0') }}
from {{ ref('int_uk__inputs') }}
