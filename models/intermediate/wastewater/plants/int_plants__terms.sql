-- What the plants leave out is NE: the people whom none serves, if there is no split, and the plants that lack a year.
with gaps as (
    select distinct inventory, region, year, 'unspecified' as source, 'domestic_pathways' as part
    from (
        select inventory, region, year from {{ ref('int_plants__inputs') }}
        union all
        select inventory, region, year from {{ ref('int_domestic__shares') }} where method = 'plants'
    ) as years
    anti join (select * from {{ ref('int_domestic__shares') }} where share is not null) as shares
        using (inventory, region, year)

    union
    select inventory, region, {{ each_year('first_missing_year', 'last_missing_year') }}, pathway, 'treatment_plants'
    from (
        select distinct inventory, region, pathway, first_missing_year, last_missing_year
        from {{ ref('int_plants__absent') }}
    ) as absent
),

gases as (
    select *, '5D1' as category, 'plants' as method, {{ each_of(list_of(["'CH4'", "'N2O'"], 'string')) }} as gas
    from gaps
)

{{ term('incomplete', gas_sql='gas', stage='treatment', by=['part'], notation_key='NE') }}
from gases
