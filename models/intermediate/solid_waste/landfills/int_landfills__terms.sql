-- The terms of int_landfills__emissions. The years of deposit enter summed, and their parameters as means. The factor
-- decay_rate is the share of the resulting carbon that decomposes in the year, and has a curve.
{% set parameters = ['doc', 'docf', 'landfill_mcf'] %}
with deposits as (
    select
        given.*,
        {% for name in parameters %}
            {{ name }}_values.low as {{ name }}_low,
            {{ name }}_values.high as {{ name }}_high,
        {% endfor %}
        greatest(given.year, given.stated_first_year) as entry_year
    from {{ ref('int_landfills__inputs') }} as given
    {% for name in parameters %}
        left join {{ ref('int_factor_values') }} as {{ name }}_values
            on given.{{ name }}_id = {{ name }}_values.quantity_id
    {% endfor %}
    -- Components without degradable carbon are left out.
    where coalesce(given.doc, 1) > 0 or given.waste_share_reference is null or given.waste = 'inert'
),

{% set averaged = ['moved_share'] %}
{% for name in waste_links() + parameters %}
    {% do averaged.extend([name, name ~ '_low', name ~ '_high']) %}
{% endfor %}
{% set constant = [
    'people_reference', 'amount_reference', 'route_share_reference', 'waste_share_reference',
    'doc_id', 'docf_id', 'landfill_mcf_id',
    'decay_rate_id', 'k'
] %}
entries as (
    select
        stream_id, entry_year as year,
        max(deposits.year) as last_deposit_year,
        min(deposits.year) as first_deposit_year,
        {% for name in averaged %}
            sum({{ name }}) as {{ name }}, count({{ name }}) as {{ name }}_count,
        {% endfor %}
        count_if(deposited_t is null) as unknown_years,
        count_if(deposited_t * doc * docf * landfill_mcf * k is null) as unfit_years,
        count(deposited_t * doc * docf * landfill_mcf * k) as fit_years
    from deposits
    group by stream_id, entry_year
),

streams as (
    select
        stream_id, inventory, region, site, part, waste, moved_from, amount_table, amount_series, last_year,
        min(entry_year) as first_year,
        max(case when {{ is_gap('notation_key') }} then notation_key end) as gap_key,
        max(notation_key) as any_key,
        bool_or(doc_is_own or docf_is_own or landfill_mcf_is_own or decay_rate_is_own) as has_own_factor
    from deposits
    group by all
),

so_far as (
    select
        years.*,
        {% for name in averaged %}
            sum({{ name }}) over until_now / nullif(sum({{ name }}_count) over until_now, 0) as {{ name }}_mean,
        {% endfor %}
        sum(amount_count) over until_now as deposit_years,
        {% for name in ['unknown_years', 'unfit_years', 'fit_years'] %}
            sum({{ name }}) over until_now as {{ name }},
        {% endfor %}
        min(first_deposit_year) over until_now as first_deposit_year,
        max(last_deposit_year) over until_now as last_deposit_year
    from (select *, {{ each_year('first_year', 'last_year') }} as year from streams) as years
    left join entries on {{ same('years', 'entries', 'stream_id year') }}
    window until_now as (
        partition by years.stream_id order by years.year rows between unbounded preceding and current row
    )
),

means as (
    select
        so_far.stream_id, so_far.part, so_far.waste, so_far.moved_from, so_far.amount_table, so_far.amount_series,
        sites.*,
        sites.site as source,
        {% for name in averaged %}
            -- The people, or else the amounts, are those of all the years together.
            {% if name.startswith('people') or name.startswith('amount') %}
                {{ name }}_mean * case
                    when latest.people_reference is {{ 'not' if name.startswith('people') }} null then deposit_years
                    else 1
                end as {{ name }},
            {% else %}
                {{ name }}_mean as {{ name }},
            {% endif %}
        {% endfor %}
        {% for name in constant if name not in ('amount_reference', 'people_reference') %}
            latest.{{ name }},
        {% endfor %}
        'the deposits of ' || first_deposit_year || ' to ' || last_deposit_year
        || '; the last from ' || latest.amount_reference as amount_reference,
        'summed over the years of deposit; the last from ' || latest.people_reference as people_reference,
        'derived' as amount_origin,
        case when deposit_years = 0 then coalesce(gap_key, any_key) end as notation_key,
        gap_key,
        fit_years > 0 and unfit_years > 0 as has_gap,
        case when has_own_factor then 3 when sites.method = 'defaults' then 1 else 2 end as stream_tier
    from so_far
    inner join {{ ref('int_landfills__sites') }} as sites on {{ same('so_far', 'sites', 'inventory region year site') }}
    inner join deposits as latest on so_far.stream_id = latest.stream_id and so_far.last_deposit_year = latest.year
),

extremes as (
    select stream_id, year, min(ratio) as least_ratio, max(ratio) as most_ratio
    from {{ ref('int_landfills__curves') }}
    where abs(z) < 2
    group by stream_id, year
),

decaying as (
    select
        *,
        people * amount * route_share * waste_share * moved_share * doc * docf * landfill_mcf as ddocm_t,
        case when ddocm_t = 0 and k is not null then 0 else decomposed_t / nullif(ddocm_t, 0) end as decayed
    from means
    left join {{ ref('int_landfills__decomposed') }} as decomposed using (stream_id, year)
    left join extremes using (stream_id, year)
),

generation as (
    select
        decaying.*,
        {{ flow_factors() }},
        {% for name in parameters %}
            {{ derived(
                name, value_sql='decaying.' ~ name, unit='fraction', maximum=1,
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
    inner join {{ ref('int_landfills__sites') }} as sites
        on {{ same('recovered', 'sites', 'inventory region year site') }}
    where sites.year >= sites.stated_first_year
)

{% set of_waste = flow_factor_names() + ['doc_factor', 'docf_factor', 'landfill_mcf_factor', 'decay_factor'] %}
{% set of_gas = ['site_share', 'measure_factor'] %}
-- (generated - recovered) x (1 - OX), multiplied out
{{ term(
    'generated', gas='CH4', stage='disposal', equation='3.6',
    factors=['methane_fraction'], derived=of_waste, constant='16 / 12',
    by=['part'], floor_group='site', tier_sql='stream_tier'
) }}
from generation

union all
{{ term(
    'oxidised', gas='CH4', stage='disposal', equation='3.1',
    factors=['methane_fraction', 'oxidation'], derived=of_waste, constant='-16 / 12',
    by=['part'], floor_group='site', tier_sql='stream_tier'
) }}
from generation
where coalesce(oxidation, 1) > 0

union all
{{ term(
    'recovered', gas='CH4', stage='disposal', equation='3.1',
    factors=['landfill_gas'], derived=of_gas, constant='-1',
    by=['part'], floor_group='site', tier=2
) }}
from recovery

union all
{{ term(
    'recovered_not_oxidised', gas='CH4', stage='disposal', equation='3.1',
    factors=['landfill_gas', 'oxidation'], derived=of_gas,
    by=['part'], floor_group='site', tier=2
) }}
from recovery
where coalesce(oxidation, 1) > 0

-- Some years of deposit have no number, so the estimate is not complete.
union all
{{ term(
    'unknown_deposits', gas='CH4', stage='disposal',
    by=['part'], notation_key_sql="coalesce(gap_key, 'NE')", tier_sql='stream_tier'
) }}
from generation
where has_gap
