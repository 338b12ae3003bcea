-- The terms of int_landfills__emissions. The years of deposit enter summed, and their parameters as means. The factor
-- decay_rate is the share of the resulting carbon that decomposes in the year, and has a curve.
{% set parameters = ['doc', 'docf', 'landfill_mcf'] %}
with extremes as (
    select stream_id, year, min(ratio) as least_ratio, max(ratio) as most_ratio
    from {{ ref('int_landfills__curves') }}
    where abs(z) < 2
    group by stream_id, year
),

decaying as (
    select
        *,
        site as source,
        case when ddocm_t = 0 and k is not null then 0 else decomposed_t / nullif(ddocm_t, 0) end as decayed
    from {{ ref('int_landfills__streams') }}
    inner join {{ ref('int_landfills__tiers') }} using (inventory, region, year, site)
    left join extremes using (stream_id, year)
),

generation as (
    select
        decaying.*,
        {{ flow_factors(of_landfill=true) }},
        {% for name in parameters %}
            {{ derived(
                name, value_sql='decaying.' ~ name, unit_sql=name ~ '_unit',
                maximum='greatest(' ~ name ~ '_high, 1)',
                reference_sql=name ~ '_values.reference', origin_sql=name ~ '_values.origin',
                variable_sql=name ~ '_values.variable_id', low_sql=name ~ '_low', high_sql=name ~ '_high'
            ) }} as {{ name }}_factor,
        {% endfor %}
        {{ derived(
            'decay_rate', value_sql='decayed',
            unit_sql="'of the carbon decays in the year, at k = ' || " ~ short_number('k'),
            reference_sql='decay_rate_values.reference', variable_sql='decay_rate_values.variable_id',
            low_sql='decayed * coalesce(least_ratio, 1)', high_sql='decayed * coalesce(most_ratio, 1)',
            when_sql='coalesce(decaying.doc, 1) > 0'
        ) }} as decay_factor
    from decaying
    {% for name in parameters + ['decay_rate'] %}
        left join (
            select quantity_id, variable_id, reference, origin from {{ ref('int_factor_values') }}
        ) as {{ name }}_values on decaying.{{ name }}_id = {{ name }}_values.quantity_id
    {% endfor %}
),

recovery as (
    select
        sites.*,
        sites.site as source,
        recovered.landfill_gas, recovered.landfill_gas_id,
        concat_ws(' ', nullif(recovered.item, ''), case when named_site = '' then 'of all sites' end) as part,
        {{ derived(
            'share_of_recovery', value_sql='share', unit='fraction', maximum=1,
            reference='what this site generates over all that share the recovery',
            variable_sql='sites.region, sites.year, sites.site',
            when_sql='share < 1'
        ) }} as site_share,
        {{ derived(
            'measures', value_sql='measure_scale', unit='fraction',
            reference='what the measures do to recovery',
            variable_sql='sites.region, sites.year',
            when_sql='measure_scale <> 1'
        ) }} as measure_factor
    from {{ ref('int_landfills__recovery') }} as recovered
    inner join {{ ref('int_landfills__tiers') }} as sites
        on {{ same('recovered', 'sites', 'inventory region year site') }}
    where sites.year >= sites.stated_first_year
)

{% set of_waste = flow_factor_names() + ['doc_factor', 'docf_factor', 'landfill_mcf_factor', 'decay_factor'] %}
{% set of_gas = ['site_share', 'measure_factor'] %}
-- (generated - recovered) x (1 - OX), multiplied out
{{ term(
    'generated', gas='CH4', stage='disposal', equation='3.6',
    factors=['methane_fraction'], derived=of_waste, constant='16 / 12',
    by=['part'], floor_group='site', tier_sql='site_tier'
) }}
from generation

union all
{{ term(
    'oxidised', gas='CH4', stage='disposal', equation='3.1',
    factors=['methane_fraction', 'oxidation'], derived=of_waste, constant='-16 / 12',
    by=['part'], floor_group='site', tier_sql='site_tier'
) }}
from generation
where coalesce(oxidation_high, 1) > 0

union all
{{ term(
    'recovered', gas='CH4', stage='disposal', equation='3.1',
    factors=['landfill_gas'], derived=of_gas, constant='-1',
    by=['part'], floor_group='site', tier_sql='site_tier'
) }}
from recovery

union all
{{ term(
    'recovered_not_oxidised', gas='CH4', stage='disposal', equation='3.1',
    factors=['landfill_gas', 'oxidation'], derived=of_gas,
    by=['part'], floor_group='site', tier_sql='site_tier'
) }}
from recovery
where coalesce(oxidation_high, 1) > 0

-- Some years of deposit have no number, so the estimate is not complete.
union all
{{ term(
    'unknown_deposits', gas='CH4', stage='disposal',
    by=['part'], notation_key_sql="coalesce(gap_key, 'NE')", tier_sql='site_tier'
) }}
from generation
where has_gap
