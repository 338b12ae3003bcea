-- Each consent in each year in which it is in force. In a year with two versions the later one counts.
with consents as (
    select * from {{ ref('int_sites__consents') }} where industry is not null and has_dates
),

last_years as (
    select
        consents.inventory,
        consents.region,
        'sites' as method,
        coalesce(max(scopes.stated_last_year), max(greatest(scopes.last_year, year(consents.effective_date))))
            as last_year
    from consents
    inner join {{ ref('int_scopes') }} as scopes on {{ same('consents', 'scopes', 'inventory region') }}
    group by consents.inventory, consents.region
),

-- A version ends where the next begins, whether or not it was revoked.
versions as (
    select
        inventory,
        region,
        permit_key,
        version,
        min(effective_date) as starts,
        lead(year(min(effective_date))) over (
            partition by inventory, region, permit_key
            order by min(effective_date), try_cast(version as double), version
        ) as next_year
    from consents
    group by inventory, region, permit_key, version
),

years as (
    select
        consents.*,
        '5D2' as category,
        last_years.method,
        {{ each_year(
            'year(consents.effective_date)',
            'least(year(consents.revocation_date), versions.next_year - 1, last_years.last_year)'
        ) }}
            as year
    from consents
    inner join versions on {{ same('consents', 'versions', 'inventory region permit_key version') }}
    inner join last_years on {{ same('consents', 'last_years', 'inventory region') }}
),

means as (
    select
        inventory,
        region,
        industry,
        count(coalesce(cod_kg_m3, bod_kg_m3)) as with_cod,
        coalesce(sum(cod_kg_m3), 0) as cod_sum,
        coalesce(sum(case when cod_kg_m3 is null then bod_kg_m3 end), 0) as bod_sum,
        avg(n_kg_m3) as mean_n_kg_m3
    from consents
    group by inventory, region, industry
),

mixes as (
    select inventory, region, industry, pathway, sum(share) as share from {{ ref('int_sites__splits') }} group by all
)

select
    years.inventory,
    years.region,
    years.year,
    years.industry,
    years.permit,
    years.name,
    years.input_file,
    years.input_row,
    coalesce(years.pathway, mixes.pathway, 'unspecified') as pathway,
    years.discharge,
    years.flow_m3,
    coalesce(mixes.share, 1) as share,
    years.cod_kg_m3,
    years.bod_kg_m3,
    years.n_kg_m3,
    years.cod_per_bod,
    means.* {{ without() }} (inventory, region, industry)
from ({{ with_factors('years', ['cod_per_bod'], ['industry']) }}) as years
inner join means on {{ same('years', 'means', 'inventory region industry') }}
left join mixes on {{ same('years', 'mixes', 'inventory region industry') }} and years.pathway is null
