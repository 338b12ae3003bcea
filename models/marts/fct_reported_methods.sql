with words as (
    select
        input_file, input_row,
        {{ listed("case when input_column = 'method' then word end", ',') }} as method,
        {{ listed("case when input_column = 'emission_factor' then word end", ',') }} as factor_source
    from {{ ref('int_crt_words') }}
    group by input_file, input_row
)

select
    inventory, region, year,
    category as code,
    gas, words.method, words.factor_source,
    coalesce(reference like 'submission:%', false) as is_imported,
    input_file, input_row
from ({{ in_each_year(input('reported_methods'), 'category, gas') }}) as given
left join words using (input_file, input_row)
