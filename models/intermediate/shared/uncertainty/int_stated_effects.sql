-- A stated range takes the place of a term's own: of all its activity data, or of all its factors.
{% for kind, rise in [('activity', 'activity_range'), ('factor', 'factor_rise')] %}
    {{ 'union all' if not loop.first }}
    select
        terms.term_id,
        stated.line_id,
        {{ id_of('terms.inventory, terms.region, terms.year, terms.category, terms.gas, terms.source, terms.stage') }}
            as source_id,
        terms.component,
        {{ stated_variable(kind, 'stated.') }} as variable,
        {{ 'true' if loop.first else 'false' }} as is_activity,
        terms.emissions_t * stated.{{ rise }} as up,
        -terms.emissions_t * stated.{{ rise }} as down
    from {{ ref('int_stated_ranges') }} as stated
    inner join {{ ledger_terms() }} as terms
        on
            {{ same('stated', 'terms', 'inventory region year category gas') }}
            and stated.fuel = coalesce(terms.fuel, '')
    -- So that a build without the table skips this model
    semi join {{ ref('int_uncertainty_matches') }} as matches on stated.line_id = matches.line_id
    where stated.is_ours and stated.{{ rise }} is not null
{% endfor %}
