-- Each finding with the CO2e that it could change, worked out from its `stake` (see macros/stakes.sql).
-- A finding that names no inventory takes the largest. One that names no year takes the latest.
{% set scope = 'inventory, region, year, category, gas, source, fuel, method' %}
with details as (
    select * from {{ ref('int_finding_details') }}
),

sized as (
    select * from details where severity <> 'error' and stake_size is not null
),

of_tonnes as (
    select sized.finding_id, max(case when sized.gas is null then 1 else gwps.value end) as co2e_t
    from sized
    inner join {{ ref('int_inventories') }} as inventories
        on coalesce(sized.inventory, inventories.inventory) = inventories.inventory
    left join {{ ref('gwps') }} as gwps on inventories.gwp = gwps.gwp and sized.gas = gwps.gas
    where sized.stake_basis = 'tonnes'
    group by sized.finding_id
),

figures as (
    select finding_id, inventory, stake_figure as quantity_id from sized where stake_basis = 'figure'
    union all
    select sized.finding_id, series.inventory, series.quantity_id
    from sized
    inner join {{ ref('int_series') }} as series on {{ same('sized', 'series', 'input_file input_row') }}
    where
        sized.stake_basis = 'row'
        and coalesce(sized.inventory, series.inventory) = series.inventory
        and coalesce(sized.year, series.year) in (series.year, series.from_year)
        and series.fuel in ('', coalesce(sized.fuel, series.fuel))
),

-- A figure can reach many years, as a deposit in a landfill does. The year in which it counts most is taken.
of_figures as (
    select finding_id, max(co2e_t) as co2e_t
    from (
        select figures.finding_id, sum(abs(uses.co2e_t)) as co2e_t
        from figures
        inner join {{ ref('int_input_uses') }} as uses on figures.quantity_id = uses.quantity_id
        group by figures.finding_id, figures.inventory, uses.year
    ) as years
    group by finding_id
),

amounts as (
    select inventory, region, year, category, gas, source, fuel, co2e_t, false as is_land_use
    from {{ ref('int_emissions_by_source') }}
    where co2e_t > 0
    union all
    select inventory, region, year, category, gas, '', '', abs(amount_t), is_land_use
    from {{ ref('int_national_lines') }}
    where not is_ours and pool = 'CO2e'
),

in_scopes as (
    select scopes.scope_id, amounts.inventory, amounts.year, sum(amounts.co2e_t) as co2e_t
    from (select distinct scope_id, {{ scope }} from sized where stake_basis = 'scope') as scopes
    inner join amounts on scopes.region = amounts.region
    where
        {% for key in ['inventory', 'year', 'category', 'gas', 'source', 'fuel'] %}
            (scopes.{{ key }} is null or scopes.{{ key }} = amounts.{{ key }}) and
        {% endfor %}
        case
            when scopes.category is not null then true
            {% for name, method in registry().items() if method.covers and method.findings %}
                when scopes.method = '{{ name }}'
                    then
                        {% for code in method.covers %}
                            {{ 'or' if not loop.first }} amounts.category like '{{ code }}%'
                        {% endfor %}
            {% endfor %}
            else not amounts.is_land_use
        end
    group by scopes.scope_id, amounts.inventory, amounts.year
),

of_scopes as (
    select scope_id, max(co2e_t) as co2e_t
    from (select scope_id, max_by(co2e_t, year) as co2e_t from in_scopes group by scope_id, inventory) as latest
    group by scope_id
),

-- Findings on air pollutants alone have no greenhouse gas at stake.
on_pollutants as (
    select lists.gases, true as is_on_pollutants
    from (select distinct gases from details) as lists
    inner join {{ ref('gases') }} as known on contains(', ' || lists.gases || ', ', ', ' || known.gas || ', ')
    group by lists.gases
    having not bool_or(known.kind = 'greenhouse')
)

select
    details.*,
    case
        when is_on_pollutants then null
        when stake_basis = 'scope' then stake_size * of_scopes.co2e_t
        else stake_size * coalesce(of_tonnes.co2e_t, of_figures.co2e_t)
    end as at_stake_co2e_t
from details
left join of_tonnes on details.finding_id = of_tonnes.finding_id
left join of_figures on details.finding_id = of_figures.finding_id
left join of_scopes on details.scope_id = of_scopes.scope_id
left join on_pollutants on details.gases = on_pollutants.gases
