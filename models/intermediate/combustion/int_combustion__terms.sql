-- The terms of int_combustion__emissions: fuel x share x factor.
{% set keys = 'inventory, region, year, sector, fuel' %}
{% set assumed = '(select max(range_pct) / 100 from ' ~ ref('assumed_ranges') ~ " where parameter = 'ef_combustion')" %}
with energy as (
    select
        {{ keys }},
        {{ product('energy', ['fuel_use', 'calorific_value_used', 'net_to_gross_used'], "case when unit = 't' then 1e-3 else 1 end") }}
    from (
        select *, {{ only_if('calorific_value', "unit = 't'") }}, {{ only_if('net_to_gross', "basis = 'gross'") }}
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
    left join shares using ({{ keys }}, size_class, is_split)
    left join (
        select inventory, region, sector, fuel, size_class, gas, tier as table_tier from {{ ref('int_combustion__defaults') }} where tier = 2
    ) as tiers using (inventory, region, sector, fuel, size_class, gas)
)

{{ term(
    'fuel', 'fuel x factor', 'gas', 'combustion', ['share_used', 'ef_combustion_used'], '1e-3', ['register_share', 'implied_factor'],
    load='energy', by='fuel size_class', tier='case when is_implied or ef_combustion_is_own then 2 else coalesce(table_tier, 1) end'
) }}
from factors
