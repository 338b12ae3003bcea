{{ config(materialized='ephemeral') }}
-- Recovery, sludge or capture that a submission has as C, and that the inputs now give. The factor that the import
-- worked out is net of that amount, so while it is in use the amount is deducted twice.
{% set estimate = 'inventory, region, year, category, gas' %}
with deductions as (
    select distinct quantity, gas from {{ ref('crt_inputs') }} where role in ('recovery', 'deduction', 'capture')
),

hidden as (
    select inventory, region, year, code, quantity, deductions.gas
    from {{ ref('fct_reported_cells') }}
    inner join deductions using (quantity)
    where contains(notation_key, 'C') and name is null and fuel is null
),

disclosed as (
    select distinct entries.inventory, entries.region, entries.year, entries.category, hidden.gas, hidden.quantity
    from {{ ref('fct_crt_entries') }} as entries
    inner join {{ ref('categories') }} as categories on entries.category = categories.category
    inner join hidden
        on
            {{ same('entries', 'hidden', 'inventory region year quantity') }}
            and {{ is_within('entries.code', 'hidden.code') }} and {{ is_within('hidden.code', 'categories.crt_code') }}
    where entries.counts and entries.value <> 0
),

net_factors as (
    select {{ estimate }}, {{ listed('parameter') }} as parameters
    from {{ ref('fct_emission_terms') }}
    semi join disclosed using ({{ estimate }})
    inner join {{ ref('fct_term_factors') }} as factors using (term_id)
    where substr(parameter, 1, 3) = 'ef_' and {{ cites_submission('factors.reference') }}
    group by {{ estimate }}
)

select * from disclosed inner join net_factors using ({{ estimate }})
