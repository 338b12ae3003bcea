-- The terms of int_combustion__emissions: fuel x share x factor, less what is captured.
{% set keys = 'inventory, region, year, sector, fuel' %}
{% set assumed = '(select max(range_pct) / 100 from ' ~ ref('assumed_ranges') ~ " where parameter = 'ef_combustion')" %}
with energy as (
    select
        {{ keys }},
        {{ product(
            'energy', ['fuel_use', 'calorific_value_used', 'calorific_value_volume_used', 'density_used', 'net_to_gross_used'],
            "case unit when 't' then 1e-3 when 'm3' then 1e-6 else 1 end"
        ) }}
    from (
        select
            *,
            {{ only_if('calorific_value', 'is_by_mass') }},
            {{ only_if('calorific_value_volume', 'is_by_volume') }},
            {{ only_if('density', "is_by_mass and unit = 'm3'") }},
            {{ only_if('net_to_gross', 'is_gross') }}
        from {{ ref('int_combustion__inputs') }}
        where is_national
    ) as national
),

shares as (
    select
        {{ keys }}, size_class, share, share_id,
        true as is_split,
        {{ derived(
            'share', 'share', 'fraction', 'share_reference', 'region, sector, fuel, size_class, share_year',
            range=default_range('fuel_splits'), maximum='1', split="'registers', region, sector, fuel, share_year",
            origin='share_origin', when='share_year is not null'
        ) }} as register_share
    from {{ ref('int_combustion__splits') }}
),

factors as (
    select
        *,
        sector as source,
        {{ only_if('share', 'share_id is not null') }},
        {{ only_if('ef_combustion', 'not is_implied') }},
        {{ derived(
            'ef_combustion', 'implied_g_gj', 'g/GJ', 'implied_reference', 'region, sector, fuel, size_class, gas, variable_year',
            low='implied_g_gj * coalesce(ef_combustion_low / nullif(ef_combustion, 0), 1 - ' ~ assumed ~ ')',
            high='implied_g_gj * coalesce(ef_combustion_high / nullif(ef_combustion, 0), 1 + ' ~ assumed ~ ')',
            origin='implied_origin', when='is_implied'
        ) }} as implied_factor
    from {{ ref('int_combustion__factors') }}
    inner join energy using ({{ keys }})
    left join (select distinct {{ keys }}, gas, true as has_capture from {{ ref('int_combustion__captured') }}) as captured using ({{ keys }}, gas)
    left join shares using ({{ keys }}, size_class, is_split)
    left join (
        select inventory, region, sector, fuel, size_class, gas, tier as table_tier from {{ ref('int_combustion__defaults') }} where tier = 2
    ) as tiers using (inventory, region, sector, fuel, size_class, gas)
)

{{ term(
    'fuel', 'fuel x factor', 'gas', 'combustion', ['share_used', 'ef_combustion_used'], '1e-3', ['register_share', 'implied_factor'],
    load='energy', by='fuel size_class', floor='case when has_capture then fuel end',
    tier='case when is_implied or ef_combustion_is_own then 2 else coalesce(table_tier, 1) end'
) }}
from factors

union all

{{ term('captured', '2.7', 'gas', 'combustion', ['co2_captured'], '-1', ['share_of_capture'], by='fuel size_class part', floor='fuel', tier='2') }}
from (
    select
        *,
        sector as source,
        case when named_fuel = '' then 'of the sector' else '' end as part,
        {{ derived(
            'share_of_capture', 'share', 'fraction', "'the CO2 of this fuel over that of all fossil fuels in the sector'",
            'region, year, sector, fuel', maximum='1', when='share < 1'
        ) }} as share_of_capture
    from {{ ref('int_combustion__captured') }}
) as captured
