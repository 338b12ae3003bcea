-- The reader and the staging models say which figures they took. Those that reach no result are moved out of `used`.
{% set keys = 'input_file, input_table, region, year, unit' %}
with unused as (
    select * from {{ ref('int_unused_inputs') }}
),

-- An extract's row that no inventory takes has given way to a row of the user's.
taken as (
    select input_table, input_file, input_row, year from {{ ref('int_given') }} where is_extract
    union
    select 'reported_emissions', input_file, input_row, year from {{ ref('int_reported') }}
    semi join (select * from {{ ref('stg_extract_fates') }} where input_table = 'reported_emissions') as extracts
        using (input_file)
),

staged as (
    select
        {{ keys }}, value, named,
        -- Several rows of a balance make one figure, and one row of a register gives several.
        case when extract = 'eurostat_energy' then sector else cast(input_row as string) end as place,
        coalesce(gas, code) as detail,
        case when is_dropped then 'replaced' else fate end as fate,
        case when is_dropped then 'rows with the same key in your own table' else reason end as reason
    from (
        select
            extracts.*,
            extracts.fate = 'used' and extracts.extract <> 'eurostat_energy' and taken.year is null as is_dropped
        from {{ ref('stg_extract_fates') }} as extracts
        left join taken on {{ same('extracts', 'taken', 'input_table input_file input_row year') }}
    ) as checked

    union all
    select
        input_file, 'production', region, year, unit, value, product,
        cast(input_row as string), coalesce(industry, product),
        case when industry is null and products.known is null then 'unmapped' else 'used' end,
        case when industry is null and products.known is null then 'products without an industry' end
    from {{ input('production') }} as given
    left join (select distinct product, true as known from {{ input('products') }}) as products using (product)

    union all
    select
        input_file, 'treatment_plants', region, year, 'pe', load_pe, null, cast(input_row as string), null,
        case when is_counted then 'used' when state = '1' then 'replaced' else 'outside_scope' end,
        case
            when is_counted then null when state = '1' then 'plants that are listed twice'
            else 'plants that are not active'
        end
    from {{ input('waterbase_plants') }} as given
    left join (select input_file, input_row, true as is_counted from {{ ref('stg_waterbase') }}) as active
        using (input_file, input_row)
),

figures as (
    select
        staged.{{ keys.split(', ') | join(', staged.') }}, staged.value, staged.named,
        coalesce(unused_rows.fate, staged.fate) as fate,
        coalesce(unused_rows.reason, staged.reason) as reason
    from staged
    left join (
        select
            input_table, input_file, region, year, place, detail,
            min(fate) as fate, min_by(reason, fate || reason) as reason
        from (
            select *, {{ each_of(list_of(['cast(input_row as string)', 'sector'], 'string')) }} as place from (
                select *, {{ each_of(list_of(['gas || fuel || industry', 'product'], 'string')) }} as detail from unused
            ) as details
        ) as places
        group by all
    ) as unused_rows
        on
            {{ same('staged', 'unused_rows', 'input_table input_file region year place') }}
            and coalesce(staged.detail, '') = unused_rows.detail and staged.fate = 'used'
),

-- The reader gives sums, by the unit as it was written. A figure whose unit was filled in for it has a blank one there.
as_read as (
    select distinct {{ keys }} from {{ input('reader_account') }} where fate = 'used'
),

unused_of_read as (
    select
        as_read.*, unused.fate, unused.reason, count(*) as figures, sum(unused.given_value) as amount,
        case
            when count(distinct unused.named) <= 5 then {{ listed("nullif(unused.named, '')") }}
            else min(unused.named) || ' and ' || (count(distinct unused.named) - 1) || ' others'
        end as named
    from (
        select unused.*, case when stated.unit is not null then unused.given_unit end as unit
        from unused
        left join as_read as stated
            on
                {{ same('unused', 'stated', 'input_file input_table') }} and unused.given_unit = stated.unit
                and unused.region is not distinct from stated.region and unused.year is not distinct from stated.year
    ) as unused
    inner join as_read
        on
            {% for key in keys.split(', ') %}
                {{ 'and' if not loop.first }} unused.{{ key }} is not distinct from as_read.{{ key }}
            {% endfor %}
    where not {{ table_has('sites', 'unused.') }}
    group by as_read.{{ keys.split(', ') | join(', as_read.') }}, unused.fate, unused.reason
),

-- A table of sites has no sums to take apart: its findings count the rows that they leave out.
unused_sites as (
    select as_read.*, 'unmapped' as fate, 'rows with the finding ' || check_name as reason, sum(left_out) as figures
    from as_read
    inner join {{ ref('int_finding_details') }} as found on {{ same('as_read', 'found', 'input_file region') }}
    where {{ table_has('sites') }} and as_read.year is null and left_out > 0
    group by all
),

moved as (
    select {{ keys }}, fate, figures, amount, concat_ws(': ', reason, named) as why from unused_of_read
    union all
    select {{ keys }}, fate, figures, null, reason from unused_sites
),

entries as (
    select
        {{ keys }}, fate, count(*) as figures, sum(value) as amount,
        nullif(concat_ws(': ', reason, {{ listed("case when fate <> 'used' then named end") }}), '') as why
    from figures
    group by {{ keys }}, fate, reason
    union all
    select {{ keys }}, fate, figures, amount, reason from {{ input('reader_account') }}
    union all
    select * from moved
    union all
    select {{ keys }}, 'used', -figures, -amount, null from moved
),

-- Sites enter the ledger summed, as a factor with the name of their table.
sites_in_ledger as (
    select distinct factor.parameter as input_table, region, true as is_in_ledger
    from (
        select region, {{ each_of('derived') }} as factor
        from {{ ref('int_terms') }}
        where emissions_t is not null and region in (select region from entries where {{ table_has('sites') }})
    ) as factors
),

checked as (
    select
        {{ keys }}, figures, amount,
        fate = 'used' and {{ table_has('sites') }} and is_in_ledger is null as is_idle,
        case when is_idle then 'outside_scope' else fate end as final_fate,
        case when is_idle then 'figures that no estimate takes' else why end as final_why
    from entries
    left join sites_in_ledger using (input_table, region)
)

select
    case when checked.input_file like '% [%]' then split_part(checked.input_file, ' [', 1) else checked.input_file end
        as input_file,
    case when checked.input_file like '% [%]' then replace(split_part(checked.input_file, ' [', -1), ']', '') end
        as sheet,
    nullif(input_table, '') as input_table,
    region, year, unit,
    final_fate as fate,
    {{ listed('final_why', '; ') }} as reason,
    cast(sum(checked.figures) as int) as figures,
    sum(amount) as amount
from checked
group by checked.input_file, checked.input_table, region, year, unit, final_fate
having sum(checked.figures) > 0
