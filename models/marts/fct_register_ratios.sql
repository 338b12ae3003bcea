-- Consented over reported load: Ricardo 2021, Table 4.
with consented as (
    select
        inventory, region, year, site, '5D2' as category, 'sites' as method,
        {{ listed('permit') }} as permits, sum(cod_kg) as cod_kg, sum(n_kg) as n_kg
    from {{ ref('int_sites__permits') }}
    inner join (select region, permit, site from {{ ref('fct_register_matches') }} where is_match) as matched
        using (region, permit)
    group by inventory, region, year, site
),

compared as (
    select
        factors.inventory,
        factors.region,
        factors.year,
        factors.site,
        factors.permits,
        case releases.substance when 'N' then 'N' else 'COD' end as substance,
        case releases.substance when 'N' then factors.n_kg else factors.cod_kg end as consented_kg,
        1000 * releases.value * units.to_base
        * case releases.substance
            when 'TOC' then factors.cod_per_toc
            when 'BOD' then factors.cod_per_bod
            else 1
        end as reported_kg
    from ({{ with_factors('consented', ['cod_per_toc', 'cod_per_bod']) }}) as factors
    inner join {{ input('register_releases') }} as releases on {{ same('factors', 'releases', 'region year site') }}
    inner join {{ ref('units') }} as units on releases.unit = units.unit and units.base_unit = 't'
    where releases.value is not null
    qualify row_number() over (
        partition by factors.inventory, factors.region, factors.year, factors.site, releases.substance = 'N'
        order by releases.substance <> 'COD', releases.substance desc
    ) = 1
)

select *, consented_kg / nullif(reported_kg, 0) as ratio from compared
