-- Figures of fuel_use beside the same fuel of the user's own balance, in a sector that may hold the same burning.
with figures as (
    select given.* {{ without() }} (category), sectors.category, sectors.crt_code, files.layout
    from ({{ series_of('fuel_use') }}) as given
    inner join {{ ref('stg_sectors') }} as sectors on {{ same('given', 'sectors', 'inventory sector') }}
    left join {{ ref('int_combustion__balance_files') }} as files on given.input_file = files.input_file
    where given.value > 0
),

balances as (
    select
        *,
        -- A balance's undivided industry holds every branch.
        case when crt_code = '1.A.2.g' then '1.A.2' else crt_code end as held_code
    from figures
    where layout in ('balance', 'plain')
)

select
    own.inventory, own.region, own.year, own.category, own.sector, own.fuel, own.quantity_id,
    min(balances.input_file) as balance_file,
    {{ listed('balances.sector') }} as balance_sectors,
    -- Nothing is filled in where a balance has the figure.
    bool_or(own.filled_by <> 'given' and balances.filled_by = 'given' and balances.layout = 'balance') as gives_way
from figures as own
inner join balances on {{ same('own', 'balances', 'inventory region year fuel') }}
where
    own.layout is null
    and (own.category = balances.category or {{ is_within('own.crt_code', 'balances.held_code') }})
group by own.inventory, own.region, own.year, own.category, own.sector, own.fuel, own.quantity_id
