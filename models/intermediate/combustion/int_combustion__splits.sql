-- National fuel by size of plant: Ricardo, section 4.3. Fuel with no shares, or no number, stays unsplit.
select
    national.*,
    coalesce(shares.size_class, 'unsplit') as size_class,
    coalesce(shares.share, 1) as share,
    national.fuel_tj * coalesce(shares.share, 1) as size_tj,
    shares.share_id,
    shares.origin as share_origin,
    shares.reference as share_reference,
    shares.variable_year as share_year
from {{ ref('int_combustion__fuel') }} as national
left join {{ ref('int_combustion__shares') }} as shares
    on
        national.inventory = shares.inventory and national.region = shares.region and national.year = shares.year
        and national.sector = shares.sector and national.fuel = shares.fuel and national.fuel_tj is not null
where national.is_national
