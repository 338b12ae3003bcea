{% set keys = 'input_file, input_table, region, year, unit' %}
-- An extract's row that no inventory takes has given way to a row of the user's.
with taken as (
    select input_table, input_file, input_row, year from {{ ref('int_given') }} where is_extract
    union
    select 'reported_emissions', input_file, input_row, year from {{ ref('int_reported') }}
    semi join (select * from {{ ref('stg_extract_fates') }} where input_table = 'reported_emissions') as extracts using (input_file)
),

figures as (
    select
        {{ keys }}, value, named,
        case when is_dropped then 'replaced' else fate end as fate,
        case when is_dropped then 'rows with the same key in your own table' else reason end as reason
    from (
        select extracts.*, extracts.fate = 'used' and extracts.extract <> 'eurostat_energy' and taken.year is null as is_dropped
        from {{ ref('stg_extract_fates') }} as extracts
        left join taken on {{ same('extracts', 'taken', 'input_table input_file input_row year') }}
    ) as checked

    union all
    select
        input_file, 'production', region, year, unit, value, product,
        case when industry is null and products.known is null then 'unmapped' else 'used' end,
        case when industry is null and products.known is null then 'products without an industry' end
    from {{ input('production') }} as given
    left join (select distinct product, true as known from {{ input('products') }}) as products using (product)

    union all
    select
        input_file, 'treatment_plants', region, year, 'pe', load_pe, null,
        case when counted is not null then 'used' when state = '1' then 'replaced' else 'outside_scope' end,
        case when counted is not null then null when state = '1' then 'plants that are listed twice' else 'plants that are not active' end
    from {{ input('waterbase_plants') }} as given
    left join (select input_file, input_row, true as counted from {{ ref('stg_waterbase') }}) as active using (input_file, input_row)
),

entries as (
    select
        {{ keys }}, fate, count(*) as figures, sum(value) as amount,
        nullif(concat_ws(': ', reason, {{ listed("case when fate <> 'used' then named end") }}), '') as why
    from figures
    group by {{ keys }}, fate, reason
    union all
    select {{ keys }}, fate, figures, amount, reason from {{ input('reader_account') }}
)

select
    case when entries.input_file like '% [%]' then split_part(entries.input_file, ' [', 1) else entries.input_file end as input_file,
    case when entries.input_file like '% [%]' then replace(split_part(entries.input_file, ' [', -1), ']', '') end as sheet,
    nullif(input_table, '') as input_table,
    region, year, unit, fate,
    {{ listed('why', '; ') }} as reason,
    cast(sum(figures) as int) as figures,
    sum(amount) as amount
from entries
group by entries.input_file, entries.input_table, region, year, unit, fate
