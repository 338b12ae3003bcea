-- Each inventory's reported emissions, in tonnes of CO2e for greenhouse gases and of itself for an air pollutant.
with chosen as (
    {{ per_inventory(
        ref('stg_reported_emissions'),
        "given.region, given.year, given.category, given.gas,
        case when given.inventory is not null then given.name end,
        case when given.name <> '' and " ~ is_owed('given.') ~ " then 'blank' end",
        extracts=true, forms=true
    ) }}
),

-- An inventory's own row replaces the shared row of the same name.
own_rows as (
    select * from chosen
    qualify precedence = max(precedence) over (partition by inventory, region, year, category, gas, name, land_use)
),

-- A row named "remainder" is what its category has beyond the rows below it, unless it is one of several named rows.
given as (
    select
        *,
        bool_and(lower(name) in ('', 'remainder')) over (partition by inventory, region, year, category, gas)
        and name <> '' as is_rest
    from own_rows
),

weighted as (
    select
        given.*,
        coalesce(gases.kind, 'greenhouse') as kind,
        case
            when gases.kind = 'pollutant' then 1
            when substr(given.category, 1, 1) in ('1', '2') then gwps.fossil_value
            else gwps.value
        end as gwp,
        case when substr(given.category, 1, 1) in ('1', '2') then stated.fossil_value else stated.value end as own_gwp,
        inventories.gwp as inventory_gwp
    from given
    inner join {{ ref('int_inventories') }} as inventories on given.inventory = inventories.inventory
    left join {{ ref('gases') }} as gases on given.gas = gases.gas
    left join {{ ref('gwps') }} as gwps on inventories.gwp = gwps.gwp and given.gas = gwps.gas
    left join {{ ref('gwps') }} as stated on given.stated_gwp = stated.gwp and given.gas = stated.gas
    where given.year >= coalesce(inventories.first_year, 0)
),

-- A code of another scheme takes the place in the CRT of its nearest parent in scheme_codes.
translated as (
    select
        codes.scheme,
        codes.category,
        schemes.crt_code
        || case when schemes.keeps_detail then substr(codes.category, length(schemes.code) + 1) else '' end as crt_code
    from (select distinct scheme, category from {{ ref('stg_reported_emissions') }}) as codes
    inner join {{ ref('scheme_codes') }} as schemes
        on codes.scheme = schemes.scheme and {{ is_within('codes.category', 'schemes.code') }}
    qualify row_number() over (partition by codes.scheme, codes.category order by length(schemes.code) desc) = 1
)

select
    inventory,
    region,
    year,
    category as code,
    is_rest,
    -- In the tree, such a row is one more child of its category.
    case when is_rest then category || '.rest' else category end as node_code,
    gas,
    name,
    scheme,
    notation_key,
    input_file,
    input_row,
    case when kind = 'pollutant' then gas else 'CO2e' end as pool,
    gwp as weight,
    case when qualifier = 'CO2e' then value * coalesce(gwp / own_gwp, 1) else value * gwp end as amount_t,
    case when qualifier = 'CO2e' then value / coalesce(own_gwp, gwp) else value end as emissions_t,
    case
        when qualifier = 'CO2e' and gwp * own_gwp is null and stated_gwp <> inventory_gwp then stated_gwp
    end as other_gwp,
    value is not null and coalesce(qualifier, '') <> 'CO2e' and gwp is null and kind <> 'memo' as lacks_gwp,
    coalesce(is_partial, false) as is_partial,
    coalesce({{ is_imported() }}, false) as is_imported,
    coalesce(crt_code, category) as tree_code,
    -- The schemes agree on energy and industrial processes, so there a parent may be of another scheme.
    case when substr(category, 1, 1) in ('1', '2') then 'crt' else scheme end as numbering,
    coalesce(land_use, {{ is_within('tree_code', "'4'") }}) as is_land_use,
    coalesce(activity_uncertainty / 100, 0) as activity_range,
    -- Without percentages, low and high are the range of the whole figure.
    {% for name, width in [('factor_fall', 'value - low'), ('factor_rise', 'high - value')] %}
        coalesce(
            factor_uncertainty / 100,
            case when activity_uncertainty is null then ({{ width }}) / nullif(abs(value), 0) end,
            0
        ) as {{ name }},
    {% endfor %}
    coalesce(activity_correlated, false) as activity_correlated,
    coalesce(factor_correlated, true) as factor_correlated,
    -- Uncoded rows, the reference approach, feedstocks and memo items never count.
    kind <> 'memo'
    and category <> ''
    and {{ replace_all('category', '^[1-7]([.][A-Za-z0-9]+)*$', '') }} = ''
    and not (
        category || '.' like '1.AB.%' or category || '.' like '1.AD.%' or category || '.' like '1.D.%'
        or category || '.' like '1.A.5.c.%' or (scheme = 'crt' and category || '.' like '5.F.%')
        or (scheme = 'ipcc1996' and category || '.' like '1.C.%')
        -- The biogenic CO2 of 5.C, which its parent leaves out already
        or (scheme = 'crt' and gas = 'CO2' and (category || '.' like '5.C.1.a.%' or category || '.' like '5.C.2.a.%'))
        -- Folders that an earlier import wrote have the CRF's subtotal "I. Livestock" under this code.
        or (category = '3.I' and coalesce(reference, '') like 'submission: %[Table3s1]%')
        or (scheme <> 'crt' and (category || '.' like '1.A.3.a.i.%' or category || '.' like '1.A.3.d.i.%'))
    ) as counts
from weighted
left join translated using (scheme, category)
