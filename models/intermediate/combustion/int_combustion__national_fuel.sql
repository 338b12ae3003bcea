-- The national fuel figures. A category's fuel has one source in each year: where a rule extends the user's series, or
-- a publisher's, into a year that the other gives or is nearer to, the other holds.
with downloads as (
    select distinct input_file, true as is_downloaded from {{ ref('stg_extract_fates') }} where input_table = 'fuel_use'
),

figures as (
    select
        given.* {{ without() }} (category),
        sectors.category,
        categories.nfr_code,
        coalesce(is_downloaded, false) as is_downloaded,
        case
            when filled_by in ('given', 'interpolated') then 0
            when filled_by = 'missing' then 9999
            else abs(year - from_year)
        end as years_away
    from ({{ series_of('fuel_use') }}) as given
    inner join {{ ref('stg_sectors') }} as sectors on {{ same('given', 'sectors', 'inventory sector') }}
    inner join {{ ref('stg_categories') }} as categories on sectors.category = categories.category
    left join downloads on given.input_file = downloads.input_file
),

outdated as (
    select figures.quantity_id
    from figures
    inner join figures as others on {{ same('figures', 'others', 'inventory region year nfr_code') }}
    where
        figures.years_away > 0 and others.value is not null
        and others.years_away < figures.years_away and others.is_downloaded <> figures.is_downloaded
        -- The user's other_industry stands for all of its row of the NFR.
        and (
            figures.category = others.category
            or 'other_industry' = case when figures.is_downloaded then others.sector else figures.sector end
        )
    union
    select quantity_id from {{ ref('int_combustion__beside_balance') }} where gives_way
)

select * from figures anti join outdated using (quantity_id)
