{{ config(materialized='ephemeral') }}
-- The emissions of each source, in the finest row that its method names, or else in that of its category.
with gases as (
    select gas, gas as column_gas, false as is_memo from {{ ref('gases') }} where kind = 'greenhouse'
    union all
    select 'CO2_biogenic', 'CO2', true
),

-- An air pollutant is wanted for Table 5, since landfills emit in years that have no total.
wanted as (
    select category, crt_code, gas, column_gas, is_memo from {{ ref('categories') }} cross join gases
    union
    select categories.category, categories.crt_code, table_columns.gas, table_columns.gas, false
    from {{ ref('crt_columns') }} as table_columns
    inner join {{ ref('crt_rows') }} as table_rows on table_columns.table_name = table_rows.table_name
    inner join {{ ref('categories') }} as categories on table_rows.code = categories.crt_code
    where table_columns.quantity = 'emissions' and table_columns.table_name = 'Table5'
),

-- Each factor of an estimate, and whether it is the user's. One that plants imply counts as theirs.
factors as (
    select
        inventory, region, year, category, gas, source, fuel, factors.reference,
        substr(parameter, 1, 3) = 'ef_' as is_emission_factor,
        case
            when origin in ('input', 'filled') or (parameter = 'ef_combustion' and origin = 'derived') then 'own'
            -- The share that decays is derived from k, and has the reference of k.
            when parameter = 'decay_rate' and contains(factors.reference, ', row ') then 'own'
            when (origin = 'default' or parameter = 'decay_rate') and gas <> 'CO2_biogenic' then 'default'
        end as kind
    from {{ ref('fct_emission_terms') }}
    inner join {{ ref('fct_term_factors') }} as factors using (term_id)
    where
        not is_activity and split_id is null and origin <> 'constant' and parameter not like 'waste%'
        -- A statistic such as protein is no emission factor, and nor is what converts a fuel's unit.
        and parameter not in ('calorific_value', 'calorific_value_volume', 'density', 'net_to_gross')
        and parameter not in (select parameter from {{ ref('input_tables') }} where parameter is not null)
),

-- The sources that have a factor of the user's
own_factors as (
    select
        inventory, region, year, category, substr(gas, 1, 3) as gas, source, coalesce(fuel, '') as fuel,
        bool_or(kind = 'own' and is_emission_factor) as has_emission_factor,
        bool_or(kind = 'own' and is_emission_factor and {{ cites_submission('reference') }}) as is_imported,
        bool_or(kind = 'default' and is_emission_factor) as has_default_emission_factor,
        bool_or(kind = 'default') as has_default
    from factors
    where kind is not null
    group by inventory, region, year, category, substr(gas, 1, 3), source, coalesce(fuel, '')
    having bool_or(kind = 'own')
),

sources as (
    select
        estimates.*,
        wanted.column_gas,
        wanted.is_memo,
        coalesce(case when wanted.is_memo then places.biogenic_code end, places.code, wanted.crt_code) as code,
        case when wanted.is_memo then places.memo_in end as memo_in,
        -- What is confidential has been estimated.
        estimates.missing is not null and coalesce(estimates.missing_key, 'NE') <> 'C' as lacks_input,
        case
            when wanted.is_memo or estimates.notation_key = 'C' then null
            -- The emission of this fuel is carried, and so is in its own row.
            when estimates.notation_key = 'IE' and estimates.fuel is not null and count(estimates.emissions_t) over (
                partition by
                    estimates.inventory, estimates.region, estimates.year, estimates.source, estimates.fuel,
                    estimates.gas
            ) > 0 then null
            when lacks_input or estimates.notation_key like '%NE%' then true
            when estimates.notation_key like '%IE%' then true
        end as is_gap,
        estimates.emissions_t is not null and estimates.method <> 'carried' as is_calculated,
        own_factors.gas is not null as has_own_factor,
        -- Beside the user's emission factor, a default that gives its activity, as nitrogen in protein, does not count.
        case
            when own_factors.has_emission_factor then own_factors.has_default_emission_factor
            else own_factors.has_default
        end as has_default_factor,
        coalesce(own_factors.has_emission_factor, false) or estimates.method = 'carried' as is_given,
        coalesce(own_factors.is_imported, false) as is_imported
    from {{ ref('fct_emissions_by_source') }} as estimates
    inner join wanted on {{ same('estimates', 'wanted', 'category gas') }}
    left join ({{ rows_of('crt_places') }}) as places
        on
            {{ same('estimates', 'places', 'category source') }}
            and (places.inventory is null or estimates.inventory = places.inventory)
    left join own_factors
        on
            {{ same('estimates', 'own_factors', 'inventory region year category source') }}
            and wanted.column_gas = own_factors.gas and coalesce(estimates.fuel, '') = own_factors.fuel
),

-- For each of our rows, the nearest statement at or above it
statements as (
    select
        stated.inventory, stated.region, stated.year, codes.code, stated.gas as column_gas,
        stated.method as stated_method, stated.factor_source as stated_factor, stated.is_imported as is_from_submission
    from {{ ref('fct_reported_methods') }} as stated
    inner join (select distinct code from {{ ref('crt_rows') }}) as codes
        on {{ is_within('codes.code', 'stated.code') }}
    qualify row_number() over (
        partition by stated.inventory, stated.region, stated.year, codes.code, stated.gas
        order by length(stated.code) desc
    ) = 1
),

-- What a submission states holds while the emission factors are given. What the user states always does.
described as (
    select *, coalesce(not is_from_submission or (is_from_submission and is_given), false) as is_stated
    from sources
    left join statements using (inventory, region, year, code, column_gas)
)

select
    inventory, region, year, category, code, fuel,
    'emissions' as quantity,
    column_gas as gas,
    emissions_t / 1000 as value,
    notation_key,
    is_memo,
    memo_in,
    is_complete,
    case
        when emissions_t is not null and is_stated then stated_method
        when is_calculated then 'T' || tier
    end as method,
    case
        when emissions_t is not null and is_stated then stated_factor
        when not is_calculated then null
        when method = 'measured' then 'PS'
        when has_own_factor and has_default_factor then 'CS,D'
        when has_own_factor then 'CS'
        else 'D'
    end as factor_source,
    -- A factor that the import worked out of a submission does not show how the Party came by it.
    is_calculated and not is_stated and not is_imported as is_our_method,
    case when is_gap and lacks_input then 'NE' when is_gap then notation_key end as gap_key,
    case when is_gap then concat_ws(', ', source, fuel, stage) end as gap_source,
    case
        when is_gap and source = 'energy_recovery' then 'It is burnt for energy, and is in 1.A.'
        when is_gap and lacks_input and emissions_t is not null
            then 'The figure is incomplete, since the inputs lack ' || missing || '.'
        when is_gap and lacks_input then 'The inputs lack ' || missing || '.'
    end as gap_reason
from described
