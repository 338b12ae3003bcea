{# What the solid waste models share. #}

{# A flow's mass is the product of these. Each has a _low, a _high and a _reference. #}
{% macro waste_links() -%} {{ return(['people', 'amount', 'route_share', 'waste_share']) }} {%- endmacro %}

{# The name by which the ledger tells a flow from the others of its site. #}
{% macro flow_part() -%}
    concat_ws(' ', waste, nullif(waste_basis, 'wet'), nullif(origin, ''), 'moved from ' || moved_from)
{%- endmacro %}

{# The kind of site for waste whose route is known, and whose site is not. #}
{% macro default_site(route, otherwise=none) -%}
    case {{ route }}
        when 'landfill' then 'uncategorised'
        when 'incineration' then 'continuous_stoker'
        {{ 'else ' ~ otherwise if otherwise }}
    end
{%- endmacro %}

{# The name of the split that is the IPCC's composition. #}
{% macro default_composition(is_burnt) -%}
    case when {{ is_burnt }} then 'default composition for burning' else 'default composition' end
{%- endmacro %}

{#
    The factors of a flow's mass, for the ledger. int_solid_waste__splits lists the other shares of its splits.
    With `of_landfill`, the rows hold all the years of deposit so far.
#}
{% macro flow_factors(of_landfill=false) -%}
    {%- set when = 'site, year' if of_landfill else 'year' -%}
    {{ derived(
        'population', value_sql='people', unit='people', is_activity=true,
        reference_sql='people_reference',
        variable_sql="region, 'all years'" if of_landfill else 'region, year',
        low_sql='people_low', high_sql='people_high',
        when_sql='people_reference is not null'
    ) }} as people_factor,
    {% for table in ['waste', 'waste_generation', 'sludge'] -%}
    {{ derived(
        table, value_sql='amount', unit_sql="case when people_reference is null then 't' else 't/person' end",
        is_activity=true,
        reference_sql='amount_reference', origin_sql='amount_origin',
        variable_sql='amount_variable', low_sql='amount_low', high_sql='amount_high',
        notation_key_sql='notation_key', when_sql="amount_table = '" ~ table ~ "'"
    ) }} as {{ table }}_factor,
    {% endfor -%}
    {{ derived(
        'waste_routes', value_sql='route_share', maximum=1,
        unit_sql='route_share_unit' if of_landfill else "'fraction'",
        reference_sql='route_share_reference',
        variable_sql='route_share_variable', low_sql='route_share_low', high_sql='route_share_high',
        split_sql='region, route_split, ' ~ when,
        when_sql='route_share_reference is not null'
    ) }} as route_factor,
    {{ derived(
        'waste_composition', value_sql='waste_share', maximum=1,
        unit_sql='waste_share_unit' if of_landfill else "'fraction'",
        reference_sql='waste_share_reference',
        variable_sql='waste_share_variable', low_sql='waste_share_low', high_sql='waste_share_high',
        split_sql='region, waste_split, ' ~ when,
        when_sql='waste_share_reference is not null'
    ) }} as composition_factor,
    {{ derived(
        'measures', value_sql='moved_share', unit='fraction', maximum=1,
        reference='what the measures leave on this route, or bring to it',
        variable_sql='region, year, route, waste',
        when_sql='moved_share < 1 or moved_from is not null'
    ) }} as measure_factor
{%- endmacro %}

{% macro flow_factor_names() -%}
    {{ return([
        'people_factor', 'waste_factor', 'waste_generation_factor', 'sludge_factor',
        'route_factor', 'composition_factor', 'measure_factor'
    ]) }}
{%- endmacro %}

{# `flows` after the measures that meet `condition`: what stays of each, and what moves to another route or site. #}
{% macro moved_waste(flows, condition) -%}
    {%- set changed = 'route, site, moved_from, moved_share' -%}
    {%- set moves -%}
        (
            select
                flows.*,
                measures.move_to,
                measures.share * {{ phased_in('flows.year') }} as moved
            from {{ flows }} as flows
            inner join (
                select * from {{ ref('stg_measures') }} where input_table = 'waste' and {{ condition }}
            ) as measures
                on
                    flows.inventory = measures.inventory and measures.move_from in (flows.route, flows.site)
                    and {{ reaches('measures', 'flows', ['region', 'route', 'waste', 'site']) }}
                    and flows.year > measures.first_year
        )
    {%- endset -%}
    {%- set flow = 'inventory region year route site waste waste_basis origin amount_series' -%}
    select
        flows.* {{ without() }} ({{ changed }}),
        flows.route, flows.site, flows.moved_from,
        flows.moved_share * (1 - coalesce(taken.moved, 0)) as moved_share
    from {{ flows }} as flows
    left join (
        select {{ flow.split() | join(', ') }}, moved_from, sum(moved) as moved from {{ moves }} as moves group by all
    ) as taken on {{ same('flows', 'taken', flow) }} and flows.moved_from is not distinct from taken.moved_from
    union all
    select
        moves.* {{ without() }} ({{ changed }}, move_to, moved),
        coalesce(sites.route, moves.move_to),
        coalesce(sites.site, {{ default_site('moves.move_to', otherwise="''") }}),
        concat_ws(' then ', moves.moved_from, concat_ws(' ', moves.route, nullif(moves.site, ''))),
        moves.moved_share * moves.moved
    from {{ moves }} as moves
    left join {{ ref('waste_sites') }} as sites on moves.move_to = sites.site
{%- endmacro %}

{# A landfill's terms leave out the components without degradable carbon, but for `inert`, which gives a zero. #}
{% macro deposit_has_terms() -%}
    (coalesce(doc, 1) > 0 or waste_share_reference is null or waste = 'inert')
{%- endmacro %}
