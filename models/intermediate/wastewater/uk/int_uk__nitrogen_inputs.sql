-- What the N2O of effluent needs, one row for each population group, deduction and company with a figure of its own.
with returns as (
    {{ series_of('company_returns') }}
),

waters as (
    select n2o.inventory, n2o.region, n2o.year, n2o.plant, n2o.value, n2o.quantity_id, served.value as company_pe
    from returns as n2o
    left join returns as served
        on {{ same('n2o', 'served', 'inventory region year plant') }} and served.item = 'pe_served'
    where n2o.item = 'n2o_waters' and n2o.value is not null
),

covered as (
    select inventory, region, year, case when count(company_pe) = count(*) then sum(company_pe) end as pe
    from waters
    group by inventory, region, year
),

amounts as (
    select inventory, region, year, 'population' as kind, coalesce(population_group, '') as part, value, quantity_id
    from {{ ref('int_uk__years') }}
    left join ({{ series_of('population') }}) as people using (inventory, region, year)
    union all
    select inventory, region, year, 'n2o_elsewhere', category, value, quantity_id
    from ({{ series_of('n2o_elsewhere') }}) as elsewhere
    union all
    select inventory, region, year, 'company_returns', plant, value, quantity_id from waters
),

joined as (
    select
        years.*,
        'unspecified' as pathway,
        case when amounts.kind = 'company_returns' then 'receiving_waters' else 'overall' end as source,
        amounts.kind,
        amounts.part,
        {% for kind in ['population', 'n2o_elsewhere', 'company_returns'] %}
            case when amounts.kind = '{{ kind }}' then amounts.value end as {{ kind }},
            case when amounts.kind = '{{ kind }}' then amounts.quantity_id end as {{ kind }}_id,
        {% endfor %}
        protein.value as protein,
        protein.quantity_id as protein_id,
        covered.year is not null as has_own_figures,
        covered.pe as pe_with_own_figures
    from {{ ref('int_uk__years') }} as years
    inner join amounts on {{ same('years', 'amounts') }}
    left join ({{ series_of('protein') }}) as protein on {{ same('years', 'protein') }}
    left join covered on {{ same('years', 'covered') }}
)

{{ with_factors(
    'joined', ['nitrogen_in_protein', 'non_consumed_protein', 'industrial_protein', 'ef_n2o_discharge'], ['pathway']
) }}
