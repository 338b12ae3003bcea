-- Our estimates beside a figure that was taken as it was reported, and may hold them already. That is a figure which is
-- carried for a group of fuels or for all waste together, or a remainder which holds what a submission has as C or IE.
{% set cell = 'inventory region year category gas' %}
{% set ours = 'estimates.inventory, estimates.region, estimates.year, estimates.category, estimates.gas' %}
with imported as (
    select distinct input_table, region, gas, coalesce(nullif(item, ''), sector) as source, fuel, true as is_imported
    from {{ ref('int_observations') }}
    where input_table in ('factors', 'carried_emissions') and {{ is_imported() }}
),

sectors as (
    select inventory, sector as source, crt_code as code from {{ ref('stg_sectors') }}
),

-- In the CRT, biomass, peat and other petroleum products stand for their groups too.
fuels as (
    select
        fuel, ipcc_group, factor_fuel <> fuel as is_group,
        fuel in (select fuel from {{ ref('crt_fuel_rows') }} where ipcc_group is not null) as may_be_group
    from {{ ref('stg_fuels') }}
),

carried as (
    select *
    from (select * from {{ ref('int_carried__inputs') }} where gives_way_to is null and value > 0) as given
    left join (select * from imported where input_table = 'carried_emissions') as of_import
        using (region, gas, source, fuel)
    left join sectors using (inventory, source)
    left join fuels using (fuel)
),

reported_remainders as (
    select inventory, region, year, gas, tree_code as code, amount_t / weight as remainder_t
    from {{ ref('int_reported_owners') }}
    where is_remainder and taken_from = 'reported' and amount_t > 0
),

sums as (
    select inventory, region, year, category, gas, source, fuel, sum(emissions_t) as emissions_t
    from {{ ledger_terms() }} as terms
    semi join (
        select inventory, region, year, gas from carried
        union all
        select inventory, region, year, gas from reported_remainders
    ) as with_a_holder using (inventory, region, year, gas)
    where method not in ('carried', 'measured') and coalesce(part, '') not like '%from wastewater%'
    group by inventory, region, year, category, gas, source, fuel
    having sum(emissions_t) > 0
),

-- A fuel that has no factor from an import was not a row of the submission, and may be a part of any row near it.
estimates as (
    select *, is_imported is null as is_new
    from sums
    inner join (select category, crt_code as category_code from {{ ref('categories') }}) as categories using (category)
    left join (select * from imported where input_table = 'factors') as of_import using (region, gas, source, fuel)
    left join sectors using (inventory, source)
    left join fuels using (fuel)
),

in_carried as (
    select
        {{ ours }},
        sum(estimates.emissions_t) as emissions_t,
        'what is carried for ' || concat_ws(' ', carried.source, nullif(carried.fuel, '')) as other,
        carried.value as other_t,
        {{ text('Set that row of carried_emissions to 0 if our estimate is all of it, and change any C that
            fuel_use has for it to NO. Otherwise take our part out of it, and accept this finding.') }} as remedy
    from carried
    inner join estimates on {{ same('carried', 'estimates', cell) }}
    where
        carried.source = 'unspecified'
        or (carried.is_group and carried.source = estimates.source and carried.ipcc_group = estimates.ipcc_group)
        or (
            carried.is_imported and estimates.is_new and carried.ipcc_group = estimates.ipcc_group
            and (carried.fuel = estimates.fuel or carried.may_be_group or estimates.may_be_group)
            and ({{ is_within('carried.code', 'estimates.code') }} or {{ is_below('estimates.code', 'carried.code') }})
        )
    group by {{ ours }}, carried.source, carried.fuel, carried.value
),

hidden as (
    select * from {{ ref('int_carried__hidden') }} left join fuels using (fuel)
),

revealed as (
    select
        {{ ours }}, estimates.category_code, estimates.emissions_t,
        max(concat_ws(' ', hidden.code, hidden.label)) as hidden_row,
        max(hidden.code) as hidden_code
    from estimates
    inner join hidden
        on
            {{ same('estimates', 'hidden', 'inventory region gas') }}
            and estimates.year between hidden.first_year and hidden.last_year
    where
        (hidden.code = estimates.category_code and hidden.label is null and estimates.fuel is null)
        or (hidden.code = estimates.code and hidden.fuel = estimates.fuel)
        or (
            estimates.is_new and hidden.ipcc_group = estimates.ipcc_group
            and (hidden.fuel = estimates.fuel or hidden.may_be_group or estimates.may_be_group)
            and (
                {{ is_within('hidden.code', 'estimates.code') }}
                or (
                    {{ is_below('estimates.code', 'hidden.code') }}
                    and {{ is_within('hidden.code', 'estimates.category_code') }}
                )
            )
        )
    group by {{ ours }}, estimates.category_code, estimates.source, estimates.fuel, estimates.emissions_t
),

-- A parent's remainder holds a fuel only if the totals of the fuel's row and of the parent's child are hidden too.
hidden_totals as (
    select inventory, region, gas, code, first_year, last_year from hidden where label is null
),

in_remainders as (
    select revealed.*, revealed.category_code || ' in carried_emissions' as remainder, carried.value as remainder_t
    from revealed
    inner join carried on {{ same('revealed', 'carried', cell) }}
    where carried.source = 'remainder'
    union all
    select revealed.*, parents.code || ' in reported_emissions', parents.remainder_t
    from revealed
    inner join reported_remainders as parents on {{ same('revealed', 'parents', 'inventory region year gas') }}
    semi join hidden_totals as own
        on
            {{ same('revealed', 'own', 'inventory region gas') }} and revealed.hidden_code = own.code
            and revealed.year between own.first_year and own.last_year
    semi join hidden_totals as children
        on
            {{ same('revealed', 'children', 'inventory region gas') }}
            and parents.code = {{ parent_of('children.code') }}
            and {{ is_within('revealed.hidden_code', 'children.code') }}
            and revealed.year between children.first_year and children.last_year
),

-- A whole energy balance has all of 1.A.1, 1.A.2 or 1.A.4, so also what a row of coverage for that parent keeps.
beside_balance as (
    select
        kept.inventory, kept.region, kept.year, kept.gas, wholes.code,
        {{ listed("case when kept.is_rest then 'remainder of ' else '' end || kept.code") }} as kept_rows,
        sum(kept.amount_t / kept.weight) as kept_t
    from {{ ref('int_combustion__wholes') }} as wholes
    inner join {{ ref('int_reported_owners') }} as kept
        on {{ same('wholes', 'kept', 'inventory region year') }} and wholes.code = kept.stated_code
    where
        wholes.code in ('1.A.1', '1.A.2', '1.A.4')
        and kept.taken_from = 'reported' and kept.amount_t > 0 and kept.estimated_category is null
    group by kept.inventory, kept.region, kept.year, kept.gas, wholes.code
),

-- It is said once, of our largest category.
in_balance as (
    select beside_balance.*, ours.category, ours.emissions_t
    from beside_balance
    inner join {{ ref('int_estimate_owners') }} as ours
        on
            {{ same('beside_balance', 'ours', 'inventory region year gas') }}
            and {{ is_below('ours.tree_code', 'beside_balance.code') }}
    where ours.is_counted and ours.emissions_t > 0
    qualify row_number() over (
        partition by ours.inventory, ours.region, ours.year, ours.gas, beside_balance.code
        order by ours.emissions_t desc, ours.category asc
    ) = 1
)

select * from in_carried

union all

select
    inventory, region, year, category, gas, emissions_t,
    'the reported ' || kept_rows,
    kept_t,
    {{ text('The whole energy balance has all of [code]. Change the rows of [code] in coverage to calculated.') }}
from in_balance

union all

select
    inventory, region, year, category, gas, emissions_t,
    'the remainder of ' || remainder,
    remainder_t,
    {{ text('The submission has C or IE for [hidden_rows]. Set the remainder to 0 if it holds nothing else. Otherwise
        take our part out of it, and remove that key from the emissions of [gas] in reported_cells for [year] alone: the
        other years of its row must keep it. If you gave the fuel under another name or sector, change its C in
        fuel_use to NO.') }}
from (
    select
        inventory, region, year, category, gas, remainder, remainder_t,
        sum(emissions_t) as emissions_t,
        {{ listed('hidden_row') }} as hidden_rows
    from in_remainders
    group by inventory, region, year, category, gas, remainder, remainder_t
) as by_remainder
