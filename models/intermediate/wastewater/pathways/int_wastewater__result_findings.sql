-- Quality checks on the results: IPCC 2019 vol. 5, sections 6.2.2.6, 6.2.3.6 and 6.4.4.
with emissions as (
    select * from {{ ref('int_emissions') }} where gas in ('CH4', 'N2O')
),

scopes as (
    select * from {{ ref('int_scopes') }}
),

loads as (
    select inventory, region, year, category, 'CH4' as gas, sum(tow_kg) as tow_kg
    from {{ ref('int_wastewater__source_loads') }}
    group by all
),

-- Each region's CH4 for a kg of organics in its last year, against the median of the regions.
implied as (
    select
        *,
        median(factor) over by_category as median_factor,
        count(*) over by_category as regions
    from (
        select inventory, region, year, category, gas, 1000 * emissions_t / tow_kg as factor
        from emissions
        inner join loads using (inventory, region, year, category, gas)
        where tow_kg > 0 and emissions_t is not null
        qualify year = max(year) over (partition by inventory, region, category)
    ) as latest
    window by_category as (partition by inventory, category)
),

trade as (
    select
        inventory, region, year, '5D1' as category, 'CH4' as gas, corrections.bod_t, corrections.tow_t,
        sum(effluent.value) as cod_t, max(corrections.cod_per_bod) as cod_per_bod
    from ({{ series_of('trade_effluent') }}) as effluent
    inner join (
        select
            inventory, region, year, max(cod_per_bod) as cod_per_bod, sum(tow_kg) / 1000 as tow_t,
            sum(tow_kg * (1 - 1 / nullif(industrial_correction, 0))) / 1000 as bod_t
        from {{ ref('int_domestic__loads') }}
        cross join (
            select max(value) as cod_per_bod from {{ ref('default_factors') }}
            where parameter = 'cod_per_bod' and method is null
        ) as ratio
        where method = 'population'
        group by inventory, region, year
    ) as corrections using (inventory, region, year)
    where effluent.origin = 'input'
    group by inventory, region, year, corrections.bod_t, corrections.tow_t
),

methods as (
    select emissions.*, scopes.domestic_method
    from emissions
    inner join scopes on {{ same('emissions', 'scopes', 'inventory region') }}
    where emissions.category = '5D1' and emissions.emissions_t > 0
),

against_tier1 as (
    select national.*, tier1.inventory as tier1_inventory, tier1.emissions_t as tier1_t
    from methods as national
    left join methods as tier1
        on {{ same('national', 'tier1', 'region year gas') }} and tier1.domestic_method = 'population'
    where national.domestic_method in ('plants', 'denmark', 'uk_companies')
)

{{ finding(
    'warning', 'implied_factor_regions',
    '[category] in [region] emits [#factor] kg CH4 a kg of TOW in [year], against a median of [#median_factor] in
    [regions] regions.',
    'inventory region year category gas',
    cause='far from the median',
    stake=share_of_scope('1 - median_factor / nullif(factor, 0)')
) }}
from implied
where regions >= 5 and {{ apart('factor', 'median_factor', threshold('implied_factor')) }}

union all
{{ finding(
    'warning', 'trade_effluent_against_correction',
    'trade effluent of [region] is [#cod_t / cod_per_bod] t BOD in [year], but industrial_correction adds [#bod_t] t to
    5D1. Set that factor to match.',
    'inventory region year category gas',
    cause='industrial_correction',
    stake=share_of_scope('(cod_t / cod_per_bod - bod_t) / nullif(tow_t, 0)')
) }}
from trade
where {{ apart('cod_t / cod_per_bod', 'bod_t', threshold('method_difference')) }}

union all
{{ finding(
    'warning', 'method_against_tier1',
    'method [domestic_method] is far from the [gas] of inventory [tier1_inventory] in [count(*)] years: in [max(year)]
    it gives [#max_by(emissions_t / tier1_t, year)] times as much.',
    'inventory region category gas',
    cause='method [domestic_method] against [tier1_inventory]',
    stake=tonnes_at_stake('max_by(emissions_t - tier1_t, year)')
) }}
from against_tier1
where {{ apart('emissions_t', 'tier1_t', threshold('method_difference')) }}
group by inventory, region, category, gas, domestic_method, tier1_inventory

union all
{{ finding(
    'note', 'no_tier1_comparison',
    'Add an inventory with domestic_method population to compare method [domestic_method] with Tier 1.',
    'inventory', cause='method [domestic_method]'
) }}
from against_tier1
group by inventory, domestic_method
having count(tier1_t) = 0
