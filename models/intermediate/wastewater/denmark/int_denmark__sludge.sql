-- Dry sludge whose methane is not emitted: NERI Technical Note 208, Tables 11 and 12.
with lines as (
    select
        *,
        case
            when given_line_ch4_t is not null then 1000 * given_line_ch4_t / methane_potential
            when intercept + slope * year < 0 then 0
            else intercept + slope * year
        end as line_t
    from {{ ref('int_denmark__sludge_inputs') }}
)

-- A year with sludge data takes the mean of the data and the line, and any other year the line.
select *, coalesce((line_t + dry_t) / 2, line_t, dry_t) as sludge_t
from lines
