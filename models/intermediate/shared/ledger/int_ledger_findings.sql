-- What is not estimated and what to supply, where a floor was reached, and what has no range.
with scopes as (
    select * from {{ ref('int_scopes') }}
),

-- A gap that `explanations` declares is known to its compiler, and is only noted.
declared as (
    select distinct inventory, region, year, category, gas, true as is_declared
    from {{ ref('int_national_gaps') }}
    where kind = 'estimate' and is_declared
),

gaps as (
    select
        inventory,
        region,
        category,
        -- The pathways of a category usually lack the same input, so one finding covers them all.
        nullif(source, pathway) as gap_source,
        missing as wanted,
        notation_key,
        fuel,
        -- A fuel may lack the factors of twenty gases. One finding covers them all, and `gases` lists them.
        case when fuel is null and (gwp is not null or stage <> 'combustion') then gas end as gap_gas,
        {{ listed('gas') }} as gases,
        {{ listed('case when gwp is not null then gas end') }} as greenhouse_gases,
        count(distinct case when gwp is null then gas end) as other_gases,
        bool_or(is_declared is null and (gwp is not null or gas = 'NOx' or stage <> 'combustion')) as matters,
        min(year) as first_year,
        max(year) as last_year
    from (select * from {{ ref('int_terms') }} where missing is not null and kept > 0) as terms
    anti join {{ ref('int_unsubmitted_years') }} as unsubmitted using (region, year)
    left join declared using (inventory, region, year, category, gas)
    group by all
),

by_area as (
    select distinct gaps.wanted
    from gaps
    inner join (select distinct parameter from {{ ref('default_factors') }} where area is not null) as regional
        on contains(gaps.wanted, regional.parameter)
),

explained as (
    select
        gaps.*,
        gaps.gap_source as source,
        gaps.gap_gas as gas,
        case when gaps.first_year = gaps.last_year then gaps.first_year end as year,
        concat_ws('-', gaps.first_year, nullif(gaps.last_year, gaps.first_year)) as years,
        concat_ws(', ', gaps.gap_source, gaps.fuel, years) as subject,
        case
            when gaps.other_gases <= 15 then gaps.gases
            when gaps.greenhouse_gases is null then 'Air pollution (' || gaps.other_gases || ' pollutants)'
            else gaps.greenhouse_gases || ' and ' || gaps.other_gases || ' other gases'
        end as named_gases,
        case
            when by_area.wanted is not null then 'Give the region a country in regions, or the parameters in factors'
            when parameters.parameter is not null then 'Give it in factors'
            when input_tables.input_table is not null and gaps.notation_key = 'C'
                then 'If you have given it in another row, change this C to NO. Otherwise give figures in that table'
            when input_tables.input_table is not null then 'Give figures in that table'
            else 'Give parameters in factors, and the rest in the tables of those names'
        end as remedy
    from gaps
    left join {{ ref('parameters') }} as parameters on gaps.wanted = parameters.parameter
    left join {{ ref('input_tables') }} as input_tables on gaps.wanted = input_tables.input_table
    left join by_area on gaps.wanted = by_area.wanted
),

needs as (
    {% for name, method in registry().items() if method.needs %}
        {{ 'union all' if not loop.first }}
        select
            '{{ name }}' as method,
            {{ each_of(list_of(["'" ~ method.needs | join("', '") ~ "'"], 'string')) }} as input_table
    {% endfor %}
),

lacking as (
    select
        scopes.inventory,
        scopes.region,
        needs.method,
        {{ listed('needs.input_table') }} as needed
    from scopes
    inner join needs on needs.method in (scopes.{{ method_choices() | join(', scopes.') }})
    where not {{ is_among('needs.input_table', 'scopes.table_names') }} and scopes.table_names <> 'reported_emissions'
    group by all
),

estimated as (
    select distinct inventory, region, category from {{ ref('int_terms') }}
),

nested as (
    select
        parts.*,
        wholes.region as whole
    from estimated as parts
    inner join scopes on {{ same('parts', 'scopes', 'inventory region') }}
    inner join estimated as wholes
        on
            {{ same('parts', 'wholes', 'inventory category') }}
            and wholes.region = scopes.whole
),

other_uses as (
    {{ rows_of('other_uses') }}
),

ledger as (
    select distinct parameter, reference from {{ ref('int_ledger_factors') }}
),

-- The user's factors that lose to another row, or match no case. A parameter that is in no term at all is passed over:
-- fct_input_account tells whether it went into a derived factor.
unused as (
    select own.parameter, own.input_file, own.input_row
    from {{ ref('int_own_factors') }} as own
    left join (
        select distinct series_id from {{ ref('int_factor_values') }} semi join ledger using (parameter, reference)
        union
        select series_id from {{ ref('int_factor_values') }} semi join other_uses using (quantity_id)
    ) as used on own.series_id = used.series_id
    where own.parameter in (select ledger.parameter from ledger)
    group by own.parameter, own.input_file, own.input_row
    having count(used.series_id) = 0
),

exact as (
    select {{ listed('parameter') }} as parameters
    from (
        select distinct parameter from {{ ref('int_ledger_factors') }}
        where low = high and value not in (0, 1) and parameter not in ('constant', 'floor')
        -- A derived fraction only divides an amount among terms. The amount carries the range.
        and not (origin = 'derived' and unit = 'fraction')
        except
        -- These are exact on purpose: another factor of the same term has a range that covers both.
        select parameter from {{ ref('parameters') }} where low_ratio = 1 and high_ratio = 1
    ) as exact_factors
)

{{ finding(
    "case when matters then 'warning' else 'note' end", 'not_estimated',
    '[named_gases] from [category] in [region] ([subject]) is [notation_key] for want of [wanted]. [remedy].',
    'inventory region year category gas source fuel gases', cause='[wanted]', stake=unknown_stake()
) }}
from explained
anti join ({{ rows_of('explained_gaps') }}) as said_elsewhere using (inventory, region, wanted)

union all
{{ finding(
    'warning', 'floor_at_zero',
    'the deductions from [gas] of [source] in [region] exceed it by [#emissions_t] t in [year], so it is set to zero.
    Check the amounts that are taken off.',
    'inventory region year category gas source',
    cause='deductions above the gross amount',
    stake=tonnes_at_stake('emissions_t')
) }}
from {{ ref('int_terms') }}
where term_name = 'floor' and kept > 0

union all
{{ finding(
    'warning', 'tables_missing',
    'method [method] needs [needed] for [region]. Add the rows, or choose another method.',
    'inventory region', cause='[needed] for method [method]', stake=unknown_stake()
) }}
from lacking

union all
{{ finding(
    'warning', 'region_unused',
    '"[region]" has rows in [table_names], but nothing to estimate from. Check its spelling, or add its activity.',
    'inventory region', cause='no activity', stake=unknown_stake()
) }}
from scopes
anti join estimated using (inventory, region)
anti join other_uses using (inventory, region)
anti join (
    select inventory, country as region, 'factors' as table_names from scopes as parts where country <> region
) as countries using (inventory, region, table_names)
where not contains(table_names, 'reported_emissions')

union all
{{ finding(
    'warning', 'region_within_region',
    '[region] and [whole], of which it is part, both have [category]. Make sure that the figures of [whole] leave it
    out.',
    'inventory region category', cause='[whole]'
) }}
from nested

union all
{{ finding(
    'note', 'no_range',
    'These have no range in some terms, and count there as exact: [parameters].',
    cause='factors without a range'
) }}
from exact
where parameters is not null

union all
{{ finding(
    'error', 'ledger_mismatch',
    '[gas] from [category] in [region] ([source], [stage], [year]) is [#by_equation_t] t by its equation, and
    [#by_terms_t] t by its terms. The fault is in the models, not in the inputs: make its __emissions and __terms
    agree.',
    'inventory region year category gas source'
) }}
from {{ ref('int_ledger_mismatches') }}

union all
{{ finding(
    'note', 'factor_unused',
    'this [parameter] is a factor of no term: nothing has its keys, or another factor wins.',
    'row', cause='[parameter]', stake=unknown_stake()
) }}
from unused
