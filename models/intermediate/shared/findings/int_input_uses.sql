-- The ledger read backwards: for each value of int_series, the years of the terms that it is in, and their CO2e.
-- Most values are factors of their terms. The rest are summed, averaged or fitted into a derived factor first, and the
-- seed derived_inputs says into which.
{% set cell = 'inventory, region, year, method, stage, source, part, fuel, gas, outcome' %}
{% set factor_key = "inventory, region, year, method, stage, source, coalesce(part, ''), coalesce(fuel, ''), gas,
    outcome, parameter, variable_id" %}
with terms as {{ inlined() }} (
    select
        *,
        case
            when {{ is_gap('notation_key') }} then 'not_estimated'
            when kept = 0 or notation_key is not null then 'replaced'
            else 'used'
        end as outcome,
        emissions_t * gwp as co2e_t
    from {{ ref('int_terms') }}
),

series as {{ inlined() }} (
    select * from {{ ref('int_series') }}
),

-- The ledger knows a user's factor by its id in int_factor_values.
factor_ids as (
    select quantity_id as factor_id, quantity_id from series where input_table <> 'factors'
    union all
    select factors.quantity_id, series.quantity_id
    from {{ ref('int_factor_values') }} as factors
    inner join series on factors.series_id = series.series_id and series.year in (0, factors.year)
),

as_factors as (
    select factor_ids.quantity_id, listed.year, listed.outcome, listed.co2e_t
    from (
        select year, outcome, co2e_t, {{ each_of('factor_ids') }} as factor_id from terms
        union all
        select year, outcome, null, quantity_id from ({{ rows_of('other_uses') }}) as outside_the_ledger
    ) as listed
    inner join factor_ids on listed.factor_id = factor_ids.factor_id
),

-- A table that the seed does not list goes into the derived factor that has its parameter's name, in the same year.
routes as (
    select input_table, {{ blanks_as_text(['only_for', 'parameter', 'method', 'stage', 'matched_by']) }}, years
    from {{ ref('derived_inputs') }}
    union all
    select input_table, '', parameter, '', '', '', 'same'
    from {{ ref('input_tables') }}
    where not is_split and input_table not in (select input_table from {{ ref('derived_inputs') }})
),

-- A table's shares of one year all go into the same factors, unless a key tells them apart. So only the first is
-- matched, with the sum of their values. Any other value is a bundle of its own.
bundled as (
    select
        series.*,
        case when is_bundled then min(quantity_id) over same_year else quantity_id end as bundle_id,
        case when is_bundled then sum(value) over same_year else value end as bundle_value
    from series
    inner join (
        select input_table, bool_and(is_split and matched_by = '') as is_bundled
        from routes
        inner join {{ ref('input_tables') }} using (input_table)
        group by input_table
    ) as tables using (input_table)
    window same_year as (partition by inventory, region, year, input_table)
),

routed as (
    select
        series.bundle_id, series.bundle_value, series.inventory, series.input_table, series.series_key,
        series.reference, series.gas, routes.parameter, routes.method, routes.stage, routes.matched_by,
        coalesce(factors.region, series.region) as region,
        coalesce(fuels.fuel, '') as fuel,
        case routes.matched_by
            {% for key in series_keys() %}
                when '{{ key }}' then series.{{ key }}
            {% endfor %}
            else ''
        end as source,
        case when routes.years = 'all' then 0 else series.year end as first_year,
        case when routes.years = 'same' then series.year else 0 end as only_year
    from bundled as series
    inner join routes on series.input_table = routes.input_table
    left join {{ ref('int_own_factors') }} as factors on series.series_id = factors.series_id
    left join {{ ref('stg_fuels') }} as fuels on series.fuel = fuels.fuel
    where routes.only_for in ('', series.parameter) and series.quantity_id = series.bundle_id
),

derived_factors as (
    select
        {{ cell }}, parameter, variable_id, reference, sum(co2e_t) as co2e_t,
        {{ id_of(factor_key) }} as derived_id
    from (
        select {{ cell }}, co2e_t, factor.parameter, factor.variable_id, factor.reference
        from (select {{ cell }}, co2e_t, {{ each_of('derived') }} as factor from terms) as listed
        where factor.parameter is not null
        -- A route without a parameter reaches every term of its stage.
        union all
        select {{ cell }}, co2e_t, '', '', '' from terms where stage in (select stage from routed where parameter = '')
    ) as factors
    group by {{ cell }}, parameter, variable_id, reference
),

-- only_year is 0 for a value that reaches several years. With landfills this has a row for each deposit and each later
-- year, so it has few columns.
matched as (
    select distinct
        routed.bundle_id, routed.bundle_value, routed.input_table,
        factors.derived_id, factors.year, factors.outcome, factors.co2e_t
    from routed
    inner join (select *, {{ each_of(list_of(['year', '0'], 'int')) }} as only_year from derived_factors) as factors
        on {{ same('routed', 'factors', 'inventory region parameter only_year') }}
    where
        factors.year >= routed.first_year
        and {{ reaches('routed', 'factors', ['method', 'stage', 'fuel', 'gas']) }}
        and routed.source in ('', factors.source, factors.part)
        and (
            routed.matched_by <> 'series' or routed.reference = factors.reference
            or contains(factors.variable_id || '|', '|' || routed.series_key || '|')
        )
),

-- The values that go into one derived factor share its emissions by their size.
sizes as (
    select input_table, derived_id, sum(bundle_value) as all_values from matched group by input_table, derived_id
),

per_value as (
    select bundle_id, year, outcome, sum(co2e_t / nullif(all_values, 0)) as co2e_t
    from matched
    inner join sizes using (input_table, derived_id)
    group by bundle_id, year, outcome
),

in_derived_factors as (
    select bundled.quantity_id, per_value.year, per_value.outcome, per_value.co2e_t * bundled.value as co2e_t
    from bundled
    inner join per_value using (bundle_id)
)

select quantity_id, year, outcome, sum(co2e_t) as co2e_t
from (select * from as_factors union all select * from in_derived_factors) as uses
group by quantity_id, year, outcome
