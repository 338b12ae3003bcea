-- The shares of large, medium and small plant in every year. The user's splits replace the registers' in their years.
{% set keys = 'inventory, region, sector, fuel' %}
{% set sizes = ['large', 'medium', 'small', 'unsplit'] %}
with national as (
    select * from {{ ref('int_combustion__fuel') }} where is_national
),

-- Beside registers, only the years that the user gives, or fills by a rule.
own as (
    select
        splits.*,
        registers.fuel is not null as has_registers
    from {{ ref('int_series') }} as splits
    semi join {{ ref('int_scopes') }} as scopes
        on {{ same('splits', 'scopes', 'inventory region') }} and scopes.combustion_method <> 'tier1'
    left join (select distinct {{ keys }} from {{ ref('int_combustion__registers') }} where is_split) as registers
        on {{ same('splits', 'registers', keys | replace(',', '')) }}
    where splits.input_table = 'fuel_splits'
    qualify not has_registers or bool_or(splits.unmoved_by not in ('held', 'interpolated')) over (
        partition by splits.inventory, splits.family_key, splits.year
    )
),

anchors as (
    select
        {{ keys }}, year, large, medium, small, 0e0 as unsplit,
        'the plant registers over fuel_use' as basis,
        0 as first_year
    from {{ ref('int_combustion__registers') }}
    anti join own using ({{ keys }}, year)
    where is_split
    union all
    select
        {{ keys }},
        year,
        {% for size in sizes %}
            sum(case when size_class = '{{ size }}' then unmoved_value else 0 end),
        {% endfor %}
        min(input_file),
        0
    from own
    where has_registers
    group by {{ keys }}, year
),

spanned as (
    select anchors.* {{ without() }} (first_year), spans.first_year, spans.last_year
    from anchors
    inner join (select {{ keys }}, min(year) as first_year, max(year) as last_year from national group by all) as spans
        using ({{ keys }})
),

by_size as (
    select
        {{ keys }},
        target_year as year,
        sizes.code as size_class,
        case sizes.code
            {% for size in sizes %}
                when '{{ size }}' then filled_{{ size }}
            {% endfor %}
        end as share,
        {{ variable_year() }} as variable_year,
        basis || {{ filled_from() }} as reference,
        fill
    from ({{ fill_years('spanned', keys, sizes) }}) as filled
    inner join {{ ref('codes') }} as sizes on sizes.vocabulary = 'size_class'
),

-- A measure moves these shares too, but not the fuel that plants have reported for the year.
movable as (
    select *, 'fuel_splits' as input_table, size_class as moved_key
    from by_size
    where fill <> 'given' or size_class = 'small'
),

moves as (
    {{ measures_on('movable', ['region', 'sector', 'fuel']) }}
),

changes as (
    select {{ keys }}, year, size_class, sum(change) as change, {{ listed('place', '; ') }} as places
    from (
        select {{ keys }}, year, size_class, -share * moved as change, place from moves
        union all
        select {{ keys }}, year, move_to, share * moved, place from moves
    ) as both_ends
    group by {{ keys }}, year, size_class
),

computed as (
    select
        {{ keys }}, year, size_class, variable_year,
        case when change is null then share else greatest(round(share + change, 14), 0) end as moved_share,
        case when fill = 'given' and change is null then 'derived' else 'filled' end as origin,
        concat_ws('; measure of ', reference, places) as reference
    from by_size
    left join changes using ({{ keys }}, year, size_class)
    anti join own using ({{ keys }}, year)
)

select
    {{ keys }}, year, size_class, value as share, quantity_id as share_id, origin, reference,
    cast(null as int) as variable_year
from own
where size_class <> 'unsplit' or value > 0
union all
select {{ keys }}, year, size_class, moved_share, null, origin, reference, variable_year
from computed
where size_class <> 'unsplit' or moved_share > 0
