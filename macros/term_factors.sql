{#
    One row for each factor of each of `terms`, which are rows of int_terms. `keep` names the terms' columns to repeat.
    A step that needs the factors of a few terms, or a term's columns beside them, calls this and spares a large join.
    `variable` is variable_id as a number, which is quicker to group by.
#}
{% macro factors_of(terms, keep='term_id') -%}
    {%- set columns = [
        'parameter', 'variable_id', 'split_id', 'value', 'unit', 'low', 'high', 'maximum', 'origin', 'reference',
        'is_activity'
    ] -%}
    -- Inputs and published factors, which a term lists by their ids.
    select {{ keep }}, {{ columns | join(', ') }}, variable
    from (select {{ keep }}, {{ each_of('factor_ids') }} as quantity_id from {{ terms }}) as ids
    inner join (
        select *, {{ id_of('variable_id') }} as variable from {{ ref('int_quantities') }} where value is not null
    ) as quantities using (quantity_id)

    union all

    -- Factors that the method worked out, which a term lists in full.
    select {{ keep }}, factor.{{ columns | join(', factor.') }}, {{ id_of('factor.variable_id') }}
    from (select {{ keep }}, {{ each_of('derived') }} as factor from {{ terms }}) as factors
    where factor.value is not null

    union all

    select
        {{ keep }}, 'constant', printf('constant|%.9e', constant), null, constant, 'ratio', constant, constant, null,
        'constant', 'sign and unit conversions', false, null
    from {{ terms }}

    union all

    select
        {{ keep }}, 'share_not_measured', 'share_not_measured|' || term_key, null, kept, 'fraction', kept, kept, 1,
        'derived', 'the part that no measured emission replaces', false, null
    from {{ terms }}
    where kept < 1
{%- endmacro %}

{# The rows of int_terms that are in the ledger: those with a number, unless measurements have replaced all of it. #}
{% macro ledger_terms() -%}
    (select * from {{ ref('int_terms') }} where emissions_t is not null and kept > 0)
{%- endmacro %}
