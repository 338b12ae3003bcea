-- Every row of every table of series, in base units, with each split scaled to sum to one.

-- Plants take this longer way only where a series rule may reach them.
with ruled_plants as (
    select
        plants.*,
        plants.given_low as low,
        plants.given_high as high,
        cast(null as string) as reference
    from {{ ref('stg_treatment_plants') }} as plants
    semi join (select * from {{ ref('stg_rules') }} where input_table = 'treatment_plants') as rules
        on {{ reaches('rules', 'plants', ['region', 'plant']) }}
),

staged as (
    {% for name in [
        'population', 'protein', 'splits', 'sludge', 'methane_recovery', 'production', 'industrial_loads',
        'trade_effluent', 'wastewater_volumes', 'fuel_use', 'plant_reports', 'factors', 'indices', 'denmark_inputs',
        'uk_inputs'
    ] %}
        select * from {{ ref('stg_' ~ name) }}
        union all
    {% endfor %}
    {{ stage(
        'treatment_plants', ['plant'], qualifiers="'BOD'", unit='given_unit', value='given_value', rows='ruled_plants', extracts=true
    ) }}
),

keyed as (
    select
        *,
        {{ series_key() }} as row_key,
        case
            when input_table = 'sludge' then coalesce(qualifier, case when industry = '' then 'dry' else 'COD' end)
            when input_table like '%fuel_use' then coalesce(given_basis, qualifier, 'net')
            else coalesce(given_basis, '')
        end as basis,
        -- The series of one family are given together: where one of them has a row, those of other classes are zero.
        case
            when is_split then concat_ws('|', input_table, region, nullif(population_group || industry || sector, ''), nullif(fuel, ''))
            when input_table in ('sludge', 'production') then concat_ws('|', input_table, region, industry)
            when input_table in ('population', 'trade_effluent') then concat_ws('|', input_table, region)
        end as family_key,
        row_key || case when input_table = 'sludge' then '|' || basis else '' end as series_key,
        case input_table
            when 'population' then cast(population_group = '' as string)
            when 'production' then cast(product = '' as string)
            when 'trade_effluent' then cast(industry = '' as string)
            else series_key
        end as family_class
    from ({{ in_base_units('staged') }}) as converted
    inner join (select input_table, is_split from {{ ref('input_tables') }}) as input_tables using (input_table)
),

totals as (
    select inventory, family_key, year, sum(value) as split_total from keyed where is_split group by all
)

select
    keyed.* {{ without() }} (value, low, high, notation_key),
    {% for column in ['value', 'low', 'high'] %}
        keyed.{{ column }} / coalesce(nullif(totals.split_total, 0), 1) as {{ column }},
    {% endfor %}
    case when not (keyed.is_split and keyed.value is not null) then keyed.notation_key end as notation_key,
    totals.split_total,
    -- Percentages, where the split is nearer to 100 than to 1.
    totals.split_total / case when totals.split_total > 10 then 100 else 1 end as split_fraction
from keyed
left join totals on {{ same('keyed', 'totals', 'inventory family_key year') }}
