{{ config(materialized='table') }}
-- The totals that a file states and that its rows do not add up to.
{% set keys = 'input_file, region, year, unit' %}
with figures as (
    select * from {{ ref('stg_extract_fates') }}
),

parts as (
    select {{ keys }}, first_total || ' ' || second_total as total_key, sum(value) as parts_sum, count(value) as numbers
    from (
        select *, {{ each_of(words_of('second_totals')) }} as second_total
        from (
            select {{ keys }}, value, second_totals, {{ each_of(words_of('first_totals')) }} as first_total
            from figures
            where first_totals is not null and (value <> 0 or extract <> 'eurostat_energy')
        ) as by_first
    ) as by_both
    group by {{ keys }}, first_total, second_total
),

compared as (
    select
        {{ keys }}, input_row, extract, first_code, second_code, gas, sector, is_category_beaten, value,
        coalesce(parts.parts_sum, 0) as parts_sum,
        -- FAOSTAT rounds each item to a whole number.
        abs(value - coalesce(parts.parts_sum, 0))
        > {{ threshold('stated_total') }} * abs(value)
        + case when extract = 'faostat' then (numbers + 1) / 2 else 0.01 end as differs
    from figures
    left join parts using ({{ keys }}, total_key)
    where total_key is not null and (parts.numbers is not null or extract = 'eurostat_energy' and sector is not null)
)

select *
from compared
where extract <> 'eurostat_energy' or sector is not null
-- Where a flow's TOTAL adds up, a subtotal that does not is the publisher's slip, and nothing is missing.
qualify
    differs
    and not bool_or(coalesce(second_code = 'TOTAL' and not differs, false)) over (partition by {{ keys }}, first_code)
