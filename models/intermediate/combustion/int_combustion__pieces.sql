{{ config(materialized='ephemeral') }}
-- Categories whose fuel is all from a download of a part of Eurostat's balance, which may lack some of their fuels.
with fuel as (
    select *, substr(category, 1, 3) as parent from {{ ref('int_combustion__fuel') }} where is_national
),

downloads as (
    select distinct input_file, true as is_downloaded
    from {{ ref('stg_extract_fates') }}
    where extract = 'eurostat_energy'
)

select inventory, region, year, category, method, 'the fuels of a filtered download' as piece
from fuel
semi join (select * from {{ ref('int_combustion__balances') }} where not has_all) as filtered
    using (region, year, parent)
anti join {{ ref('int_combustion__wholes') }} as wholes
    on {{ same('fuel', 'wholes') }} and replace(wholes.code, '.', '') = fuel.parent
left join downloads using (input_file)
group by inventory, region, year, category, method
having count(is_downloaded) = count(*)
