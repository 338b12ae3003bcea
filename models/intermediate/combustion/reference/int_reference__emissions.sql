-- CO2 from the supply of each fuel. IPCC 2006 vol. 2, ch. 6. Carbon content is in t C/TJ.
with produced as (
    select
        *,
        -- A secondary fuel's production is left out, since its carbon is in the fuel that it was made from.
        recovered_tj + case when is_primary then production_tj else 0 end as produced_tj
    from {{ ref('int_reference__inputs') }}
),

apparent as (
    select
        *,
        -- Eq. 6.2 and 6.3
        produced_tj + imports_tj - exports_tj - bunkers_tj - stock_change_tj as apparent_consumption_tj,
        -- Eq. 6.4
        non_energy_tj * excluded_fraction * carbon_content as excluded_carbon_t
    from produced
)

select
    *,
    -- Eq. 6.1
    (apparent_consumption_tj * carbon_content - excluded_carbon_t) * oxidised_fraction * 44 / 12 as co2_t
from apparent
