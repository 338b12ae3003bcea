-- The load on Danish works in each year, and their factors: NERI Technical Note 208, sections 2.3 and 3.1.
with estimates as (
    select
        *,
        -- Eq. 5, with the share of industry (Table 7)
        people_value * bod_per_capita * 365 / 1e6 * (1 + industrial_influent) as default_tow_t,
        -- Section 2.3.2: a line through the measured loads
        (load_intercept + load_slope * year) / case line_substance when 'COD' then cod_per_bod else 1 end as line_tow_t
    from {{ ref('int_denmark__inputs') }}
)

select
    *,
    -- Table 9; in Table 23 each scenario counts as much as the line.
    1000 * (scenarios * default_tow_t + case when line_tow_t < 0 then 0 else line_tow_t end) / (scenarios + 1)
        as tow_kg,
    -- Eq. 4, with B0 x MCF rounded as in Table 5
    round(b0 * anaerobic_share * power(10, ef_decimals)) / power(10, ef_decimals) / b0 as mcf,
    -- Eq. 10, as a multiple of the factor for households
    correction_intercept + correction_slope * industrial_influent_of_n as correction_factor
from estimates
