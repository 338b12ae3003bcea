-- Plants take the longer way of a series only where a series rule may reach them.
with ruled_plants as (
    select
        plants.*,
        plants.given_low as low,
        plants.given_high as high,
        cast(null as string) as reference
    from {{ ref('stg_treatment_plants') }} as plants
    semi join (select * from {{ ref('stg_rules') }} where input_table = 'treatment_plants') as rules
        on {{ reaches('rules', 'plants', ['region', 'plant']) }}
)

{{ stage(
    'treatment_plants', qualifiers="'BOD,COD'", default_basis="'BOD'", unit='given_unit', value='given_value',
    rows='ruled_plants', extracts=true
) }}
