with words as (
    select input_file, input_row, {{ listed('word', ',') }} as notation_key
    from {{ ref('int_crt_words') }}
    group by input_file, input_row
)

select
    inventory, region, year,
    category as code,
    name, fuel, quantity, gas, value, whole, words.notation_key, share, share_of,
    case when share is not null then coalesce(share_of_fuel, fuel) end as share_of_fuel,
    input_file, input_row
from ({{ in_each_year(input('reported_cells'), 'category, name, fuel, quantity, gas') }}) as given
left join words using (input_file, input_row)
