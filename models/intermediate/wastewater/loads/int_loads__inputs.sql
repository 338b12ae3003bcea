-- The national loads of each category and year, with their factors.
with given as (
    select loads.*, scopes.base_edition = 'ipcc2006' as is_2006
    from ({{ series_of('wastewater_loads') }}) as loads
    inner join {{ ref('int_scopes') }} as scopes on {{ same('loads', 'scopes', 'inventory region') }}
    where case loads.category when '5D1' then scopes.domestic_method else scopes.industrial_method end = 'loads'
    -- Of BOD and COD, the category's own is preferred.
    qualify row_number() over (
        partition by loads.inventory, loads.region, loads.year, loads.category, loads.stage, loads.substance = 'N'
        order by loads.value is null, (loads.substance = 'BOD') <> (loads.category = '5D1')
    ) = 1
),

years as (
    select
        inventory, region, year, category, is_2006,
        'loads' as method,
        'overall' as source,
        'aquatic' as discharge,
        case category when '5D1' then 'BOD' else 'COD' end as b0_basis,
        {% for name, stage, is_nitrogen in [
            ('tow', 'influent', false),
            ('effluent_tow', 'effluent', false),
            ('tn', 'influent', true),
            ('effluent_n', 'effluent', true)
        ] %}
            {% set condition = "stage = '" ~ stage ~ "' and substance " ~ ('=' if is_nitrogen else '<>') ~ " 'N'" %}
            max(case when {{ condition }} then value end) as {{ name }},
            max(case when {{ condition }} then quantity_id end) as {{ name }}_id,
            max(case when {{ condition }} then substance end) as {{ name }}_basis{{ ',' if not loop.last }}
        {% endfor %}
    from given
    group by inventory, region, year, category, is_2006
)

{{ with_factors(
    'years', ['b0', 'ef_ch4', 'cod_per_bod', 'mcf_discharge', 'ef_n2o_discharge'], ['discharge'], ranges=true
) }}
