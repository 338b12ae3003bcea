{# The rows of an input table, together with those that come from publishers' files, such as Eurostat's. #}
{% macro with_extracts(table, columns) -%}
    select
        input_file, input_row, inventory, region, year, value, low, high, unit, notation_key, reference,
        {% for column in columns %}{{ column }}, {% endfor %}false as is_extract
    from {{ input(table) }}
    union all
    select
        input_file, input_row, null, region, year, value, null, null, unit, notation_key, null,
        {% for column in columns %}{{ column }}, {% endfor %}true
    from {{ ref('stg_extracts') }}
    where input_table = '{{ table }}'
{%- endmacro %}

{#
    Gives an input table the columns that all series have, so that int_observations can stack the tables.
    The table's keys are those of its entry in the registry.
      keys           pairs of a key and the SQL for it, where the key is not simply the column of that name
      units          SQL for the base units that it allows, with commas between them
      qualifiers     SQL for what a unit may say that the mass is of, such as BOD in "t BOD"
      default_basis  SQL for the basis of a row that states none, in `basis` or in its unit
      left_out       SQL for the rows that are checked, and then not used
#}
{% macro stage(
    table, keys=[], units="'t'", qualifiers="''", unit='unit', value='value', basis='null', rows=none, extracts=false,
    default_basis='null', left_out='false'
) -%}
    {%- set entry = series_tables().get(table) -%}
    {%- if entry is none -%}
        {{ exceptions.raise_compiler_error('List the table ' ~ table ~ ' with its keys in macros/registry.sql.') }}
    {%- endif -%}
    {%- set filled = {} -%}
    {%- for key in entry['keys'] + keys -%}
        {%- do filled.update({key: key} if key is string else {key[0]: key[1]}) -%}
    {%- endfor -%}
    {%- for key in filled if key not in entry['keys'] -%}
        {{ exceptions.raise_compiler_error(
            'List ' ~ key ~ ' among the keys of ' ~ table ~ ' in macros/registry.sql.'
        ) }}
    {%- endfor -%}
    {%- set family = entry['keys'] | reject('in', entry.shares) | list if 'shares' in entry else entry.get('family') -%}
    select
        *,
        {{ series_key(entry['keys']) }} as row_key,
        {% if family is none -%}
        cast(null as string)
        {%- else -%}
        concat_ws('|', input_table, region{% for key in family %}, nullif({{ key }}, ''){% endfor %})
        {%- endif %} as family_key,
        cast({{ entry.get('parts', 'null') }} as string) as part
    from (
        select
            '{{ table }}' as input_table,
            input_file,
            input_row,
            {{ blanks_as_text(['inventory', 'region']) }},
            year,
            {% for key in series_keys() -%}
            {{ "coalesce(" ~ filled[key] ~ ", '')" if key in filled else "''" }} as {{ key }},
            {% endfor -%}
            {{ value }} as given_value,
            low as given_low,
            high as given_high,
            {{ unit }} as given_unit,
            cast({{ basis }} as string) as given_basis,
            cast({{ default_basis }} as string) as default_basis,
            {{ units }} as base_units,
            {{ qualifiers }} as qualifiers,
            notation_key,
            reference,
            {{ 'is_extract' if extracts else 'false' }} as is_extract,
            {{ left_out }} as is_left_out
        from {{ rows or input(table) }}
    ) as laid_out
{%- endmacro %}

{# stage() for a table that has a column `share` in place of a value and a unit. #}
{% macro stage_shares(table, keys=[]) -%}
    {{ stage(table, keys, "'fraction'", unit="'share'", value="case when notation_key = 'NO' then 0 else share end") }}
{%- endmacro %}

{# The discharge of a row with a pathway: water by default, and soil if the pathway itself is soil. #}
{% macro discharge_of_pathway() -%}
    case
        when pathway = 'soil' and coalesce(discharge, '') <> 'soil_wet' then 'soil'
        else coalesce(discharge, 'aquatic')
    end
{%- endmacro %}

{# Adds value, low, high and unit in base units. They are null where the unit is not one of the table's. #}
{% macro in_base_units(rows) -%}
    select
        given.*,
        given.given_value * units.to_base as value,
        given.given_low * units.to_base as low,
        given.given_high * units.to_base as high,
        units.base_unit as unit,
        units.qualifier
    from {{ rows }} as given
    left join (
        select accepted.base_units, accepted.qualifiers, units.*
        from (select distinct base_units, qualifiers from {{ rows }}) as accepted
        inner join {{ ref('units') }} as units
            on {{ is_among('units.base_unit', 'accepted.base_units') }}
            and (units.qualifier is null or {{ is_among('units.qualifier', 'accepted.qualifiers') }})
    ) as units
        on given.given_unit = units.unit and {{ same('given', 'units', 'base_units qualifiers') }}
{%- endmacro %}
