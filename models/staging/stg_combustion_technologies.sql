-- The user's choice of Guidebook tables. A mix is named after its parts, so that the same mix is the same figure.
{% set keys = 'inventory, region, sector, fuel, size_class' %}
with given as (
    select
        {{ blanks_as_text(['inventory', 'region', 'size_class']) }},
        sector, fuel, guidebook_table, input_file, input_row,
        coalesce(share, 1) as parts
    from {{ input('combustion_technologies') }}
),

mixes as (
    select
        {{ keys }},
        sum(parts) as all_parts,
        case
            when count_if(parts > 0) = 1 then max(case when parts > 0 then guidebook_table end)
            else {{ listed("case when parts > 0 then " ~ short_number('parts') ~ " || ' x ' || guidebook_table end") }}
        end as technology,
        min({{ place() }}) as place
    from given
    group by {{ keys }}
)

select * from given inner join mixes using ({{ keys }})
