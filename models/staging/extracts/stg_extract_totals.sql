{{ config(materialized='table') }}
-- The totals that a file states and that its rows do not add up to.
{% set keys = 'input_file, region, year, unit' %}
with figures as (
    select * from {{ ref('stg_extract_fates') }}
),

parts as (
    select {{ keys }}, first_total || ' ' || second_total as total_key, sum(value) as parts_sum, count(*) as parts, count(value) as numbers
    from (
        select *, {{ each_of(words_of('second_totals')) }} as second_total
        from (
            select {{ keys }}, value, second_totals, {{ each_of(words_of('first_totals')) }} as first_total
            from figures
            where first_totals is not null and (value <> 0 or extract <> 'eurostat_energy')
        ) as by_first
    ) as by_both
    group by {{ keys }}, first_total, second_total
)

select {{ keys }}, input_row, extract, first_code, second_code, gas, sector, is_category_beaten, value, coalesce(parts_sum, 0) as parts_sum
from figures
left join parts using ({{ keys }}, total_key)
where
    total_key is not null and (parts is not null or extract = 'eurostat_energy')
    -- FAOSTAT rounds each item to a whole number.
    and abs(value - coalesce(parts_sum, 0))
    > {{ threshold('stated_total') }} * abs(value) + case when extract = 'faostat' then (numbers + 1) / 2 else 0.01 end
