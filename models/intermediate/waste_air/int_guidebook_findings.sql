-- The Guidebook's factors that are in use, for fuel or for waste, and lie outside their own printed range.
with printed as (
    select
        'ef_combustion|' || figure || '|' || gas as variable_id,
        guidebook_table as printed_in, gas, printed_value, printed_low, printed_high, given_unit
    from {{ ref('stg_guidebook_factors') }}
    union
    select parameter || '|' || figure, reference, gas, printed_value, printed_low, printed_high, given_unit
    from {{ ref('int_waste_air__published') }}
)

{{ finding(
    'note', 'default_outside_range',
    'The factor of [gas] in [printed_in] is [#printed_value] [given_unit], outside its own range of [#printed_low] to
    [#printed_high]. The value is used, and the range is widened to hold it. One of them is misprinted: give your own
    in factors if you know better.',
    'gas', cause='[printed_in]', stake=unknown_stake()
) }}
from printed
semi join {{ ref('int_ledger_factors') }} as used using (variable_id)
where printed_value < printed_low or printed_value > printed_high
