-- Permits and register sites that share a postcode, with how alike their names are: Ricardo 2021, section 7.4.1.
{% set postcode = replace_all('upper(postcode)', '[^A-Z0-9]', '') %}
{% set words = replace_all("' ' || lower(%s) || ' '", '[^a-z0-9]+', '  ') %}
{% set bare = replace_all(replace_all(words, ' (limited|ltd|plc|the|uk|company|co) ', ''), ' ', '') %}
with permits as (
    select distinct region, permit, name, company, {{ postcode }} as postcode from {{ ref('int_sites__consents') }}
),

sites as (
    select distinct region, site, coalesce(name, site) as name, {{ postcode }} as postcode
    from {{ input('register_releases') }}
),

decisions as (
    select * from {{ input('register_matches') }}
),

pairs as (
    select
        permits.region,
        permits.permit,
        sites.site,
        sites.name as site_name,
        decisions.decision,
        {{ bare % 'sites.name' }} as site_words,
        {{ each_of(list_of([bare % 'permits.name', bare % 'permits.company'], 'string')) }} as permit_words,
        coalesce(permits.company, permits.name) as permit_name
    from permits
    inner join sites on permits.region = sites.region
    left join decisions on {{ same('permits', 'decisions', 'region permit') }} and sites.site = decisions.site
    where permits.postcode = sites.postcode or decisions.decision is not null
),

scored as (
    select
        region,
        permit,
        site,
        min(permit_name) as permit_name,
        min(site_name) as site_name,
        max(decision) as decision,
        coalesce(max(case
            when least(length(site_words), length(permit_words)) >= 5 and site_words <> permit_words
                and (contains(site_words, permit_words) or contains(permit_words, site_words)) then 0.9
            else
                1 - levenshtein(site_words, permit_words)
                / nullif(greatest(length(site_words), length(permit_words)), 0)
        end), 0e0) as score
    from pairs
    group by region, permit, site
)

select
    *,
    coalesce(
        decision = 'confirm',
        score >= {{ threshold('name_match') }}
        and row_number() over (
            partition by region, permit order by coalesce(decision, 'd'), score desc, site
        ) = 1
    ) as is_match
from scored
