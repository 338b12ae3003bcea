-- A row for each measured emission and each term that it replaces, with the share of the term that it replaces.
-- A measured emission that replaces nothing has one row.
{% set cell = 'inventory region year category gas' %}
{% set keys = ledger_keys() %}
with measurements as (
    select * from {{ ref('int_measurements') }}
),

terms as (
    select *, {{ term_key() }} as term_key
    from ({{ written_terms() }}) as methods
    semi join measurements using ({{ cell.split() | join(', ') }})
),

-- Sites enter the ledger summed. This is each site's share of such a term.
site_shares as (
    {% for method in registry().values() if method.site_shares %}
        {{ 'union all' if not loop.first }}
        {% for model in method.site_shares %}
            {{ 'union all' if not loop.first }}
            select
                inventory, region, year, category, source, stage, site, share, {{ some_keys(keys, method.ledger_keys) }}
            from {{ ref(model) }}
        {% endfor %}
    {% endfor %}
),

matched as (
    select
        measurements.quantity_id,
        measurements.rank,
        terms.inventory,
        terms.term_key,
        terms.source as term_source,
        terms.stage as term_stage,
        terms.fuel,
        terms.size_class,
        terms.emissions_t,
        case when measurements.plant in ('', terms.plant) then 1 else site_shares.share end as share
    from measurements
    inner join terms
        on {{ same('measurements', 'terms', cell) }} and {{ reaches('measurements', 'terms', ['source', 'stage']) }}
    left join site_shares
        on
            {{ same('terms', 'site_shares', 'inventory region year category source stage') }}
            and measurements.plant = site_shares.site
            and terms.term_name not in ('{{ registered('unshared_terms') | join("', '") }}')
            {% for key in keys %}
                and coalesce(terms.{{ key }}, '') = site_shares.{{ key }}
            {% endfor %}
),

claims as (
    select * from matched where share > 0
),

-- A measured total already includes the measurements of its parts, so a plant's is not added to its category's.
within_another as (
    select parts.quantity_id
    from measurements as parts
    inner join measurements as wholes
        on {{ same('parts', 'wholes', cell) }} and {{ reaches('wholes', 'parts', ['source', 'stage', 'plant']) }}
    where wholes.rank < parts.rank
    union
    select parts.quantity_id
    from claims as parts
    inner join claims as wholes on {{ same('parts', 'wholes', 'inventory term_key') }}
    where wholes.rank < parts.rank and (wholes.rank < 8 or wholes.share = 1)
),

judged as (
    select
        measurements.*,
        case
            when measurements.quantity_id in (select quantity_id from within_another) then 'within_another'
            when measurements.quantity_id in (select quantity_id from claims) then 'replaces'
            -- The plant is somewhere in the estimate, but its share is not known, so nothing can be replaced.
            when measurements.plant <> '' and measurements.quantity_id in (select quantity_id from matched)
                then 'unknown_plant'
            else 'adds'
        end as fate
    from measurements
)

select
    judged.*,
    judged.fate in ('replaces', 'adds') as is_used,
    claims.* {{ without() }} (quantity_id, rank, inventory)
from judged
left join claims on judged.quantity_id = claims.quantity_id
