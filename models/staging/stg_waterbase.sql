-- The active plants of the EEA's Waterbase, once each, with the pathway that their treatment flags imply.
select
    * {{ without() }} (notation_key),
    case
        when nitrogen_flag = '1' then 'aerobic_tertiary'
        when '1' in (secondary_flag, other_flag) then 'aerobic_secondary'
        when primary_flag = '1' then 'aerobic_primary'
        when '0' in (primary_flag, secondary_flag, other_flag, nitrogen_flag) then 'sewer_flowing'
        else 'unspecified'
    end as pathway,
    case when load_pe is null then 'NE' end as notation_key,
    count(*) over (partition by region, year, plant) as times_listed
from {{ input('waterbase_plants') }}
where state = '1'
qualify row_number() over (partition by region, year, plant order by load_pe desc nulls last, input_file, input_row) = 1
