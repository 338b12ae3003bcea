-- The Guidebook's factors in g/GJ (BC as a share of PM2.5): the seed's, or those of a newer export in the inputs.
with exported as (
    select
        printed.guidebook_table,
        newer.gas,
        newer.value,
        newer.unit,
        newer.lower_bound as low,
        newer.upper_bound as high,
        {{ place('newer.') }} || ', ' || printed.guidebook_table as reference
    from {{ input('guidebook_export') }} as newer
    inner join {{ ref('guidebook_tables') }} as printed
        on newer.nfr = printed.export_nfr and newer.export_table = printed.export_table
    -- Some tables repeat a pollutant for another part of the world.
    where newer.value is not null and concat_ws(' ', newer.area, newer.abatement) not like '%US Region%'
    qualify row_number() over (
        partition by printed.guidebook_table, newer.gas order by newer.input_file, newer.input_row
    ) = 1
),

published as (
    select * from exported
    union all
    select guidebook_table, gas, value, unit, low, high, reference
    from {{ ref('guidebook_factors') }}
    where guidebook_table not in (select guidebook_table from exported)
),

corrected as (
    select
        published.guidebook_table,
        published.gas,
        coalesce(sister.guidebook_table, published.guidebook_table) as figure,
        {% for column in ['value', 'unit', 'low', 'high'] %}
            coalesce(sister.{{ column }}, published.{{ column }}) as {{ column }},
        {% endfor %}
        coalesce(
            sister.reference || ', in place of ' || published.guidebook_table || ': ' || corrections.reason,
            published.reference
        ) as reference
    from published
    left join {{ ref('guidebook_corrections') }} as corrections
        on
            {{ same('published', 'corrections', 'guidebook_table gas') }}
            and published.value = corrections.exported_value
            and published.unit = corrections.exported_unit
    left join published as sister
        on corrections.taken_from_table = sister.guidebook_table and published.gas = sister.gas
)

select
    corrected.guidebook_table,
    corrected.gas,
    corrected.figure,
    concat_ws(', over the calorific value of ', corrected.reference, ncv.reference) as reference,
    corrected.unit as given_unit,
    case
        when corrected.unit = '% of PM2.5' and corrected.gas = 'BC' then 1e-2
        when units.base_unit = 'g/t' then units.to_base / ncv.value
        when corrected.gas <> 'BC' then units.to_base
    end as scale,
    corrected.unit = '% of PM2.5' as is_share,
    corrected.value * scale as value,
    corrected.value as printed_value,
    corrected.low as printed_low,
    corrected.high as printed_high,
    least(corrected.low, corrected.value) * scale as low,
    greatest(corrected.high, corrected.value) * scale as high
from corrected
left join {{ ref('units') }} as units on corrected.unit = units.unit and units.base_unit in ('g/GJ', 'g/t')
inner join {{ ref('guidebook_tables') }} as printed on corrected.guidebook_table = printed.guidebook_table
left join {{ ref('calorific_values') }} as ncv on printed.per_tonne_of = ncv.fuel
