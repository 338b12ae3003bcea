-- Measured emissions as terms, at Tier 3. One that replaces several fuels is shared among them as their estimates are.
with cells as (
    select
        inventory, region, year, category, gas, plant, fuel, size_class, notation_key,
        value as measured_emissions,
        quantity_id as measured_emissions_id,
        concat_ws(' ', nullif(source, ''), nullif(stage, '')) as part,
        coalesce(case when plant <> '' or fuel is not null then term_source end, nullif(source, ''), 'measured')
            as cell_source,
        coalesce(case when fuel is not null then term_stage end, nullif(stage, ''), 'measured') as cell_stage,
        greatest(coalesce(sum(emissions_t * share), 0), 0) as replaced_t
    from {{ ref('int_replacements') }}
    where is_used
    group by all
),

shared_out as (
    select
        *,
        cell_source as source,
        cell_stage as stage,
        'measured' as method,
        coalesce(replaced_t / nullif(sum(replaced_t) over by_row, 0), 1 / count(*) over by_row) as taken,
        {{ derived(
            'share_of_measurement', value_sql='taken', unit='fraction', maximum=1,
            reference='the estimate for this fuel over all that the measurement replaces',
            variable_sql='region, year, category, gas, plant, cell_source, fuel, size_class',
            when_sql='taken < 1'
        ) }} as share
    from cells
    window by_row as (partition by measured_emissions_id)
)

{{ term(
    'measured', gas_sql='gas', stage_sql='stage', equation='measured',
    factors=['measured_emissions'], derived=['share'],
    by=['fuel', 'size_class', 'plant', 'part'], tier=3
) }}
from shared_out
where taken > 0
