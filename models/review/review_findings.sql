{{ config(materialized='ephemeral') }}
-- What a reviewer would ask. These findings are made from the marts, so they join the other findings last.
with figures as (
    select inventory, region, year, gas, code from {{ ref('fct_category_totals') }} where co2e_t is not null
),

tree as (
    select distinct inventory, region, code as tree_code from figures
),

-- A note is filed under the nearest category of the tree that has a figure. Bunkers are not in it.
questions as (
    select
        asked.*,
        replace(coalesce(tree.tree_code, asked.code), '.', '') as category,
        tree.tree_code is not null and not asked.is_biogenic as is_in_total,
        concat_ws(' ', asked.code, '(' || asked.fuel_label || ')') as row_name
    from {{ ref('review_factor_questions') }} as asked
    left join tree
        on
            {{ same('asked', 'tree', 'inventory region') }} and {{ is_within('asked.code', 'tree.tree_code') }}
            and not {{ is_memo_item("replace(asked.code, '.', '')") }}
    qualify row_number() over (
        partition by asked.inventory, asked.region, asked.year, asked.code, asked.fuel_label, asked.gas, asked.question
        order by length(tree.tree_code) desc
    ) = 1
),

-- explain needs a category that has the gas in both years. Of those above a row, the nearest has the last code.
explained as (
    select
        asked.inventory, asked.region, asked.year, asked.earlier_year, asked.code, asked.gas,
        replace(max(later.code), '.', '') as category_to_explain
    from questions as asked
    inner join figures as later
        on {{ same('asked', 'later', 'inventory region year gas') }} and {{ is_within('asked.code', 'later.code') }}
    inner join figures as earlier
        on {{ same('later', 'earlier', 'inventory region gas code') }} and asked.earlier_year = earlier.year
    where asked.question = 'jump' and asked.is_in_total
    group by asked.inventory, asked.region, asked.year, asked.earlier_year, asked.code, asked.gas
),

-- Where an implied factor jumps too, its note says more.
reported_jumps as (
    select
        jumps.*,
        replace(jumps.code, '.', '') as category,
        replace(jumps.code, '.', '') as category_to_explain,
        -- explain refuses a basket whose gases are given singly too.
        case when jumps.gas in (select basket from {{ ref('fluorinated_gases') }}) then 'CO2e' else jumps.gas end
            as gas_to_explain
    from {{ ref('review_reported_jumps') }} as jumps
    anti join (select * from questions where question = 'jump' and is_in_total) as asked
        on {{ same('jumps', 'asked', 'inventory region year gas') }} and replace(jumps.code, '.', '') = asked.category
),

{% set see_explain -%}
    See plumebook explain --category [category_to_explain] --gas [gas_to_explain] --year [year]
    --since [earlier_year][choice].
{%- endset %}
found as (
    {{ finding(
        'note', 'implied_factor_jump',
        'the implied [gas] factor of [row_name] in [region] goes from [#earlier_value] in [earlier_year] to [#value]
        [unit] in [year].[advice]',
        'inventory region year category gas fuel', cause='a jump in [row_name]', stake=co2e_at_stake('co2e_t')
    ) }}
    from (
        select
            *,
            case when is_in_total and category_to_explain is not null then {{ text(' ' ~ see_explain) }} end as advice
        from (select *, gas as gas_to_explain from questions) as asked
        left join explained using (inventory, region, year, earlier_year, code, gas)
        left join {{ ref('review_command_options') }} using (inventory, region)
    ) as jumps
    where question = 'jump'

    union all
    {{ finding(
        'note', 'implied_factor_outlier',
        'the implied [gas] factor of [row_name] in [region] is [#value] [unit] in [year].[of_ipcc][of_parties]',
        'inventory region year category gas fuel', cause='an outlier in [row_name]', stake=co2e_at_stake('co2e_t')
    ) }}
    from (
        select
            *,
            case
                when ipcc_low is not null then {{ text(' The range of the IPCC is [#ipcc_low] to [#ipcc_high].') }}
            end as of_ipcc,
            case
                when parties is not null
                    then {{ text(' Four in five Parties reported [#parties_p10] to [#parties_p90] for 2018.') }}
            end as of_parties
        from questions
    ) as outliers
    where question = 'outlier'

    union all
    {{ finding(
        'note', 'reported_jump',
        '[gas] from [category] in [region] goes from [#earlier_co2e_t / 1000] in [earlier_year] to [#co2e_t / 1000]
        kt CO2e in [year]. ' ~ see_explain,
        'inventory region year category gas', cause='a jump', stake=co2e_at_stake('co2e_t - earlier_co2e_t')
    ) }}
    from (
        select * from reported_jumps inner join {{ ref('review_command_options') }} using (inventory, region)
    ) as jumps

    union all
    {{ finding(
        'warning', 'deducted_twice',
        'the submission has C for "[quantity]" in [category], so the imported [parameters] of [region] is net of it. The
        figure that you give for [year] is deducted again, and the [gas] is too low. Give the factor before that
        deduction in factors, with a reference of your own.',
        'inventory region year category gas', cause='[quantity]', stake=unknown_stake()
    ) }}
    from {{ ref('review_hidden_deductions') }}
)

select
    * {{ without() }} (gases),
    gas as gases,
    cast(null as string) as method,
    abs(stake_size) as at_stake_co2e_t,
    {{ id_of('check_name, inventory, region, year, message') }} as finding_id
from found
