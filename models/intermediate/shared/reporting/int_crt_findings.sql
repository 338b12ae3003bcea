-- Estimates of greenhouse gases that no background table of the CRT has a row for.
with background_rows as (
    select code as crt_code
    from {{ ref('crt_rows') }}
    inner join (select table_name from {{ ref('crt_tables') }} where kind = 'background') as tables using (table_name)
),

without_a_row as (
    select category from {{ ref('categories') }} anti join background_rows using (crt_code)
)

{{ finding(
    'note', 'no_crt_row',
    '[category] is in the totals, but in no background table of the CRT. Give it a row in the seed crt_rows.',
    'inventory category', cause='no row', stake=unknown_stake()
) }}
from {{ ref('int_emissions') }}
semi join without_a_row using (category)
where co2e_t is not null
group by inventory, category
