-- The years between two imported submissions for which no figure is given. Their totals lack whole sectors, and one
-- finding says so: they get no other for each series that is filled in there.
with given as (
    select region, year, bool_or({{ is_imported() }}) as is_imported
    from {{ ref('int_observations') }}
    group by region, year
),

spanned as (
    select region, {{ each_year('first_year', 'last_year') }} as year
    from (
        select region, min(year) as first_year, max(year) as last_year from given where is_imported group by region
    ) as spans
)

select region, year from spanned anti join given using (region, year)
