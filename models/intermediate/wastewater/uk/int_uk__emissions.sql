-- The UK's domestic method: Ricardo 2021, sections 2.2 and 8. Septic tanks go through the pathway equations.
with nitrogen as (
    select
        *,
        -- IPCC 2006, Eq. 6.8, with protein in g a day
        population * protein * 365 / 1e6 * nitrogen_in_protein * non_consumed_protein * industrial_protein
            as effluent_n_t,
        -- Section 8: companies that give their own N2O take their share of the p.e. out of the default.
        case
            when not has_own_figures then 1
            when pe_with_own_figures > population_served then 0
            else 1 - pe_with_own_figures / nullif(population_served, 0)
        end as share_by_default
    from {{ ref('int_uk__nitrogen_inputs') }}
),

by_default as (
    select
        inventory, region, year, category, source,
        -- IPCC 2006, Eq. 6.7, less what 3D and 5C report
        (sum(effluent_n_t * ef_n2o_discharge * 44 / 28) - coalesce(sum(n2o_elsewhere), 0)) * max(share_by_default)
            as net_n2o_t
    from nitrogen
    where source = 'overall'
    group by inventory, region, year, category, source
)

-- Section 2.2.1: the p.e. served, and the sludge on each route, times what the companies' returns imply
select
    inventory, region, year, category, source, gas,
    case when is_works then 'treatment' else 'sludge' end as stage,
    case when is_works then population_served * company_returns else sludge_t * rate end as emissions_t
from {{ ref('int_uk__sludge') }}

union all
select inventory, region, year, category, source, 'N2O', 'discharge', case when net_n2o_t < 0 then 0 else net_n2o_t end
from by_default

union all
select inventory, region, year, category, source, 'N2O', 'discharge', company_returns
from nitrogen
where source = 'receiving_waters'
