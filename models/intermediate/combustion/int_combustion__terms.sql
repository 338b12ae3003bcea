-- The terms of int_combustion__emissions: fuel x share x factor, less what is captured.
{% set keys = 'inventory, region, year, sector, fuel' %}
{% set assumed = '(select max(range_pct) / 100 from ' ~ ref('assumed_ranges') ~ " where parameter = 'ef_combustion')" %}
with energy as (
    select
        {{ keys }},
        {{ product(
            'energy',
            factors=[
                'fuel_use', 'calorific_value_used', 'calorific_value_volume_used', 'density_used', 'net_to_gross_used'
            ],
            constant="case unit when 't' then 1e-3 when 'm3' then 1e-6 else 1 end"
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
            'share', value_sql='share', unit='fraction', maximum=1,
            reference_sql='share_reference', origin_sql='share_origin',
            variable_sql='region, sector, fuel, size_class, share_year',
            split_sql="'registers', region, sector, fuel, share_year", range_sql=default_range('fuel_splits'),
            when_sql='share_year is not null'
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
            'ef_combustion', value_sql='implied_g_gj', unit='g/GJ',
            reference_sql='implied_reference', origin_sql='implied_origin',
            variable_sql='region, sector, fuel, size_class, gas, variable_year',
            low_sql='implied_g_gj * coalesce(ef_combustion_low / nullif(ef_combustion, 0), 1 - ' ~ assumed ~ ')',
            high_sql='implied_g_gj * coalesce(ef_combustion_high / nullif(ef_combustion, 0), 1 + ' ~ assumed ~ ')',
            when_sql='is_implied'
        ) }} as implied_factor
    from {{ ref('int_combustion__factors') }}
    inner join energy using ({{ keys }})
    left join (
        select distinct {{ keys }}, gas, has_floor from {{ ref('int_combustion__captured') }}
    ) as captured using ({{ keys }}, gas)
    left join shares using ({{ keys }}, size_class, is_split)
    left join (
        select inventory, region, sector, fuel, size_class, gas, tier as table_tier
        from {{ ref('int_combustion__defaults') }}
        where tier = 2
    ) as tiers using (inventory, region, sector, fuel, size_class, gas)
)

{{ term(
    'fuel', gas_sql='gas', stage='combustion', equation='fuel x factor',
    load='energy', factors=['share_used', 'ef_combustion_used'], derived=['register_share', 'implied_factor'],
    constant='1e-3',
    by=['fuel', 'size_class'], floor_group_sql='case when has_floor then fuel end',
    tier_sql='case when is_implied or ef_combustion_is_own then 2 else coalesce(table_tier, 1) end'
) }}
from factors

union all

{{ term(
    'captured', gas_sql='gas', stage='combustion', equation='2.7',
    factors=['co2_captured'], derived=['share_of_capture'], constant='-1',
    by=['fuel', 'size_class', 'plant', 'part'], floor_group_sql='case when has_floor then fuel end', tier_sql='tier'
) }}
from (
    select
        *,
        sector as source,
        case when named_fuel = '' then 'of the sector' else '' end as part,
        {{ derived(
            'share_of_capture', value_sql='share', unit='fraction', maximum=1,
            reference='the CO2 of this fuel over that of all fossil fuels in the plant or sector',
            variable_sql="region, year, sector, fuel, nullif(plant, '')",
            when_sql='share < 1'
        ) }} as share_of_capture
    from {{ ref('int_combustion__captured') }}
) as captured
