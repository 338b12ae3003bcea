{#
    Fills the years between and around the rows of a series: a straight line between two, and flat beyond the ends.
    `anchors` are the known rows. Each has a year, and the first_year and last_year to fill to. An anchor is repeated
    for its own year and for each filled year up to the next anchor, with these further columns:
      target_year     the year
      fill            given, interpolated or held
      filled_<name>   for each of `columns`
      next_<name>     the next anchor's, for the year and each of `columns` and `carried`
#}
{% macro fill_years(anchors, series, columns, carried=[]) -%}
    select
        *,
        case
            when target_year = year then 'given'
            when target_year < year or next_year is null then 'held'
            else 'interpolated'
        end as fill
        {%- for column in columns %},
        case
            when target_year <= year or next_year is null then {{ column }}
            else {{ column }} + (next_{{ column }} - {{ column }}) * (target_year - year) / (next_year - year)
        end as filled_{{ column }}
        {%- endfor %}
    from (
        select *, {{ each_year('start_year', 'coalesce(next_year - 1, greatest(last_year, year))') }} as target_year
        from (
            select
                *,
                case when lag(year) over by_year is null then least(first_year, year) else year end as start_year
                {%- for column in ['year'] + columns + carried %},
                lead({{ column }}) over by_year as next_{{ column }}
                {%- endfor %}
            from {{ anchors }}
            window by_year as (partition by {{ series }} order by year)
        ) as neighbours
    ) as years
{%- endmacro %}

{# For rows of fill_years: the year that names a value's random variable. A held value shares that of its anchor. #}
{% macro variable_year() -%} case when fill = 'held' then year else target_year end {%- endmacro %}

{# For rows of fill_years: words to add to a reference, which say how the year was filled. #}
{% macro filled_from() -%}
    case fill
        when 'held' then ', held from ' || year
        when 'interpolated' then ', interpolated between ' || year || ' and ' || next_year
        else ''
    end
{%- endmacro %}

{# The completed series of one input table, without the zeros that stand for absent rows. #}
{% macro series_of(table) -%}
    select * from {{ ref('int_series') }} where input_table = '{{ table }}' and not is_absent
{%- endmacro %}

{# Least squares over the rows that have both y and x, as aggregates. Null, not an error, where x does not vary. #}
{% macro slope(y, x) -%} covar_pop({{ y }}, {{ x }}) / nullif(var_pop({{ x }} + 0 * {{ y }}), 0) {%- endmacro %}

{% macro intercept(y, x) -%}
    avg({{ y }} + 0 * {{ x }}) - {{ slope(y, x) }} * avg({{ x }} + 0 * {{ y }})
{%- endmacro %}

{% macro correlation(y, x) -%}
    covar_pop({{ y }}, {{ x }}) / nullif(stddev_pop({{ x }} + 0 * {{ y }}) * stddev_pop({{ y }} + 0 * {{ x }}), 0)
{%- endmacro %}

{# How far a row of `measures` has taken effect by `year`: 0 in its first year, and 1 from its last year on. #}
{% macro phased_in(year) -%}
    least(({{ year }} - measures.first_year) / (measures.last_year - measures.first_year), 1)
{%- endmacro %}

{#
    A row for each of `shares` and each measure that moves some of it elsewhere. `moved` is the fraction that has gone
    to move_to by that year. `shares` has inventory, input_table, year, the `keys`, and moved_key: the value that a
    measure's move_from must equal, such as septic_tank.
#}
{% macro measures_on(shares, keys) -%}
    select
        shares.*,
        measures.place,
        measures.move_to,
        measures.share * {{ phased_in('shares.year') }} as moved
    from {{ shares }} as shares
    inner join {{ ref('stg_measures') }} as measures
        on
            {{ same('shares', 'measures', 'inventory input_table') }}
            and measures.move_from = shares.moved_key
            and {{ reaches('measures', 'shares', keys) }}
            and shares.year > measures.first_year
    where measures.move_to is not null
{%- endmacro %}

{# True where the year of `rows` is to be reported: it is not before the first_year of their inventory. #}
{% macro is_result(rows) -%}
    not exists (
        select 1 from {{ ref('int_inventories') }} as choices
        where choices.inventory = {{ rows }}.inventory and choices.first_year > {{ rows }}.year
    )
{%- endmacro %}

{# True for a row of a series that may start later or end earlier than the others of its table. #}
{% macro may_end(prefix='') -%}
    (
        {%- for name, table in series_tables('may_end').items() -%}
        {{ ' or ' if not loop.first }}{{ prefix }}input_table = '{{ name }}' and {{ table.may_end }}
        {%- endfor -%}
    )
{%- endmacro %}

{# The name of the series that are filled together with a row's: a supporting series' family, or else its table. #}
{% macro filled_together(rows, fill) -%}
    case
        when {{ fill }} = 'supporting' then coalesce({{ rows }}.family_key, {{ rows }}.series_key)
        else {{ rows }}.input_table
    end
{%- endmacro %}
