-- Each finding with the greenhouse gases that rest on its input row, or else on its source, its category or its method.
-- Only a finding about a region as a whole has that region's total at stake.
{% set covering = registry() | dictsort | selectattr('1.covers') | list %}
with covered as (
    select 'region' as scope, '' as prefix
    {% for name, method in covering %}
        {% for prefix in method.covers %}
            union all
            select '{{ name }}', '{{ prefix }}'
        {% endfor %}
    {% endfor %}
),

of_methods as (
    select check_name, {{ singular('message') }} as message, min(scope) as scope
    from (
        {% for name, method in covering %}
            {{ 'union all' if not loop.first }}
            {% for model in method.findings %}
                {{ 'union all' if not loop.first }}
                select check_name, message, '{{ name }}' as scope from {{ ref(model) }} where category is null
            {% endfor %}
        {% endfor %}
    ) as found
    group by 1, 2
),

details as (
    select
        found.*,
        coalesce(of_methods.scope, case when found.input_file is null then 'region' end) as scope,
        {{ id_of("found.check_name, inventory, region, year, category, gas, source, input_file, input_row, found.message") }} as finding_id
    from {{ ref('fct_finding_details') }} as found
    left join of_methods on {{ same('found', 'of_methods', 'check_name message') }}
),

of_rows as (
    select input_file, input_row, max(co2e_t) as row_t
    from (
        select given.input_file, given.input_row, terms.inventory, terms.year, sum(abs(terms.co2e_t)) as co2e_t
        from (
            select distinct input_file, input_row, reference from {{ ref('int_given') }}
            semi join (select * from details where severity = 'warning') as warned using (input_file, input_row)
        ) as given
        inner join {{ ref('int_term_factors') }} as factors on given.reference = factors.reference
        inner join {{ ref('int_emission_terms') }} as terms on factors.term_id = terms.term_id
        group by given.input_file, given.input_row, terms.inventory, terms.year
    ) as years
    group by input_file, input_row
),

amounts as (
    select inventory, region, year, category, gas, source, co2e_t, false as is_land_use from {{ ref('int_emissions_by_source') }} where co2e_t > 0
    union all
    select inventory, region, year, category, gas, '', abs(amount_t), is_land_use
    from {{ ref('int_national_lines') }}
    where not is_ours and pool = 'CO2e'
),

{% set levels = ['category gas source', 'category source', 'category gas', 'category', 'scope source', 'scope gas', 'scope'] %}
sums as (
    {% for level in levels %}
        {{ 'union all' if not loop.first }}
        select inventory, region, year, concat_ws('|', '{{ level }}'{% for key in level.split() %}, {{ key }}{% endfor %}) as place, sum(co2e_t) as co2e_t
        from amounts
        {{ "inner join covered on category like prefix || '%' and not is_land_use" if 'scope' in level }}
        group by 1, 2, 3, 4
    {% endfor %}
),

-- The year's own, or for a finding about all years, the latest.
stakes as (
    select * from sums
    union all
    select inventory, region, 0, place, max_by(co2e_t, year) from sums group by inventory, region, place
),

placed as (
    select finding_id, min_by(stakes.co2e_t, position) as place_t
    from (
        {% for level in levels %}
            {{ 'union all' if not loop.first }}
            select
                finding_id, inventory, region, coalesce(year, 0) as year, {{ loop.index }} as position,
                concat_ws('|', '{{ level }}'{% for key in level.split() %}, {{ key }}{% endfor %}) as place
            from details
            where
                severity <> 'error'
                {% for key in ['category', 'gas'] if key not in level %} and {{ key }} is null{% endfor %}
                {% for key in level.split() %} and {{ key }} is not null{% endfor %}
        {% endfor %}
    ) as wanted
    inner join stakes using (inventory, region, year, place)
    group by finding_id
)

select
    details.* {{ without() }} (finding_id, scope),
    case
        when gas in (select gas from {{ ref('gases') }} where kind <> 'greenhouse') then null
        when check_name in ('not_estimated', 'no_range', 'source_missing') and {{ replace_all('message', 'CO2[^_]|CH4|N2O', '') }} = message then null
        else coalesce(of_rows.row_t, placed.place_t)
    end as at_stake_co2e_t
from details
left join of_rows using (input_file, input_row)
left join placed using (finding_id)
