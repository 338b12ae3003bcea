{{ config(materialized='ephemeral') }}
-- Reported figures that are replaced though we estimate nothing in their row, since our estimate of an unsorted
-- neighbour holds them. Deposits that name no site are in 5.A.3, and so 5.A.1 and 5.A.2 are included elsewhere.
with ours as (
    select * from {{ ref('fct_coverage') }} where taken_from = 'calculated' and pool = 'CO2e'
),

estimated as (
    select * from ours where calculated_t is not null or calculated_key is not null
),

unsorted as (
    select inventory, region, year, gas, {{ parent_of('code') }} as parent_code
    from estimated
    semi join (select category from {{ ref('category_traits') }} where is_unsorted) as traits using (category)
    where calculated_t > 0
)

select inventory, region, year, code, gas, 'IE' as notation_key
from (select * from ours where reported_t > 0) as replaced
anti join estimated
    on
        {{ same('replaced', 'estimated', 'inventory region year gas') }}
        and ({{ is_within('replaced.code', 'estimated.code') }} or {{ is_below('estimated.code', 'replaced.code') }})
semi join unsorted
    on
        {{ same('replaced', 'unsorted', 'inventory region year gas') }}
        and {{ is_below('replaced.code', 'unsorted.parent_code') }}
