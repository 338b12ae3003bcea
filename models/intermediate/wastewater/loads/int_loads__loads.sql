-- National loads in kg, less their sludge, with the factors of their pathways. IPCC 2019 vol. 5, ch. 6.
with sludge as (
    select
        inventory, region, year, category,
        -- Eq. 6.3b, as BOD or COD like the load
        sum(
            1000 * sludge * case when basis = 'dry' then sludge_factor else 1 end
            * case
                when organics_basis <> tow_basis then power(cod_per_bod, case tow_basis when 'COD' then 1 else -1 end)
                else 1
            end
        ) as removed_kg
    from {{ ref('int_loads__sludge_inputs') }}
    group by inventory, region, year, category
),

weighted as (
    select
        inventory, region, year, category,
        sum(case when is_of_ch4 then share * mcf end) as weighted_mcf,
        sum(case when is_of_n2o then share * ef_n2o_plant end) as weighted_ef_n2o
    from {{ ref('int_loads__shares') }}
    group by inventory, region, year, category
)

select
    *,
    1000 * tow as tow_kg,
    coalesce(removed_kg, 0) as sludge_kg,
    1000 * effluent_tow as effluent_tow_kg,
    1000 * tn as tn_kg,
    1000 * effluent_n as effluent_n_kg,
    -- B0 is for BOD in 5D1 and for COD in 5D2 (Table 6.2). These are for a kg of each load as it is given.
    b0 * case when tow_basis <> b0_basis then power(cod_per_bod, case b0_basis when 'COD' then 1 else -1 end) else 1 end
        as influent_b0,
    b0 * case
        when effluent_tow_basis <> b0_basis then power(cod_per_bod, case b0_basis when 'COD' then 1 else -1 end)
        else 1
    end
        as effluent_b0
from {{ ref('int_loads__inputs') }}
left join sludge using (inventory, region, year, category)
left join weighted using (inventory, region, year, category)
