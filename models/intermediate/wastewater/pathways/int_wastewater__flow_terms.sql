{{ config(materialized=plumebook.stored_on_spark()) }}
-- Each flow with its loads as products of factors. Septic sludge that goes to a works is a further load on it.
{% set itemised = 'part, has_tn, ' ~ product_columns('tow') %}
with flows as (
    select
        inputs.* {{ without() }} (people, tow_kg, tn_kg, part, has_tn),
        loads.* {{ without() }} ({{ flow_keys() }}),
        concat_ws(' ', nullif(inputs.part, ''), loads.deduction) as part,
        inputs.has_tn and loads.deduction is null as has_tn,
        traded.year is not null as has_trade_effluent
    from ({{ rows_of('load_terms', load_term_columns()) }}) as loads
    inner join {{ ref('int_wastewater__inputs') }} as inputs on {{ id_of(flow_keys('loads.')) }} = inputs.flow_id
    left join (
        select distinct inventory, region, year, '5D2' as category
        from ({{ series_of('trade_effluent') }}) as trade
        where value > 0
    ) as traded on {{ same('inputs', 'traded', 'inventory region year category') }}
),

senders as (
    select * from flows where is_septic and has_tow and septic_sludge_to_plants > 0
),

receiving as (
    select
        *,
        {{ derived(
            'tow_share', value_sql='aerobic_share', unit='fraction', maximum=1,
            reference='the TOW of this flow over that of all aerobic pathways',
            variable_sql='region, year, pathway, discharge, part'
        ) }} as tow_share
    from flows
    semi join senders on {{ same('flows', 'senders') }}
    inner join (select flow_id, aerobic_share from {{ ref('int_wastewater__loads') }}) as works using (flow_id)
    where aerobic_share is not null
)

select * {{ without() }} (flow_id, {{ itemised }}), flow_id, {{ itemised }}, deduction is not null as is_added
from flows

union all
select
    receiving.* {{ without() }} (flow_id, {{ itemised }}, tow_share, aerobic_share),
    receiving.flow_id,
    concat_ws(
        ' ', receiving.part, 'sludge of', septic.pathway, septic.discharge, septic.part, nullif(septic.plant, '')
    ),
    false,
    {{ product(
        'tow', load='septic.tow',
        factors=['septic.septic_compliance', 'septic.septic_sludge_removed', 'septic.septic_sludge_to_plants'],
        derived=['receiving.tow_share']
    ) }},
    true
from receiving
inner join senders as septic on {{ same('receiving', 'septic') }}
