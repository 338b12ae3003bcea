{{ config(materialized='ephemeral') }}
-- Reported rows whose gas or category cannot be placed, and baskets of gases beside their members.
with reported as (
    select * from {{ ref('stg_reported_emissions') }} where value is not null
),

strange_gases as (
    select *, {{ replace_all('lower(gas)', '[^a-z0-9]', '') }} as word
    from reported
    anti join {{ ref('gases') }} as gases using (gas)
    where qualifier is null or gas not in (select fluorinated_gas from {{ ref('fluorinated_gases') }})
),

judged_gases as (
    select
        *,
        qualifier is null or word in ('co2e', 'co2eq', 'sum', 'all')
        or word like '%total%' or word like '%ghg%' or word like '%greenhouse%'
        or word like 'all%' or word like '%kyoto%' as is_refused
    from strange_gases
    where qualifier is not null or gas not in (select gas from {{ ref('gwps') }})
),

members as (
    select gases.fluorinated_gas as gas, baskets.fluorinated_gas as basket
    from {{ ref('fluorinated_gases') }} as gases
    left join {{ ref('fluorinated_gases') }} as parents on gases.basket = parents.fluorinated_gas
    inner join {{ ref('fluorinated_gases') }} as baskets on baskets.fluorinated_gas in (gases.basket, parents.basket)
),

overlapping as (
    select
        baskets.input_file, baskets.input_row, baskets.gas,
        min(parts.gas || ' of ' || {{ place('parts.') }}) as member
    from reported as baskets
    inner join members on baskets.gas = members.basket
    inner join reported as parts on {{ same('baskets', 'parts', 'region year') }} and members.gas = parts.gas
    where
        baskets.value <> 0 and parts.value <> 0 and baskets.category <> '' and parts.category <> ''
        and coalesce(baskets.inventory, parts.inventory, '') = coalesce(parts.inventory, baskets.inventory, '')
        and (baskets.category || '.' like parts.category || '.%' or parts.category || '.' like baskets.category || '.%')
    group by baskets.input_file, baskets.input_row, baskets.gas
),

-- Parties add codes of their own below the third level.
codes as (
    select
        category, min(input_file) as input_file,
        min_by(input_row, input_file || lpad(cast(input_row as string), 9, '0')) as input_row,
        concat_ws('', split_part(category, '.', 1), split_part(category, '.', 2), split_part(category, '.', 3)) as head,
        {{ replace_all('category', '^[1-7]([.][A-Za-z0-9]+)*$', '') }} = '' as is_code
    from reported
    where
        value <> 0 and category not in ('', 'total') and category not like 'memo%'
        and substr(category, 1, 4) not in ('1.AB', '1.AD')
    group by category
)

{{ finding(
    'error', 'unknown_code',
    '"[gas]" is not a gas with a known GWP, or is a total of gases. Give each gas a row, and a basket of F-gases in
    CO2e.',
    'row', 'gas'
) }}
from judged_gases
where is_refused

union all
{{ finding(
    'warning', 'unknown_code',
    '"[gas]" is not a known gas, and counts as one more greenhouse gas. Check its spelling.',
    'input_file', 'gas', cause='[gas]'
) }}
from judged_gases
where not is_refused
group by input_file, gas

union all
{{ finding('error', 'unknown_unit', '[gas] has no GWP, so it cannot be in CO2e. Give its own mass.', 'row', 'unit') }}
from reported
where qualifier = 'CO2e' and gas in (select gas from {{ ref('gases') }} where kind = 'pollutant')

union all
{{ finding(
    'error', 'total_beside_parts',
    '[gas] holds the [member], which would count twice. Keep the basket or its gases.',
    'row', 'gas'
) }}
from overlapping

union all
{{ finding(
    'warning', 'unknown_category',
    '"[category]" is not a known category, [outcome]. Check its code, or leave it blank for a row that should not
    count.',
    'row', 'category', cause='[category]'
) }}
from (
    select *, case when is_code then 'and counts as one of your own' else 'so it does not count' end as outcome
    from codes
) as placed
where
    (not is_code or head not in (select category from {{ ref('category_trees') }}) and head not like '1D%')
    and replace(category, '.', '') not in (select category from {{ ref('category_trees') }})
    and category not in (select nfr_code from {{ ref('nfr_rows') }})
