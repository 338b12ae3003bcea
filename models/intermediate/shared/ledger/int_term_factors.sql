{{ config(materialized='ephemeral') }}
-- The factors of every term. It is the largest table of a build, so only its mart stores it.
select
    term_id, parameter, variable_id, split_id, value, unit, low, high, maximum, origin, reference, is_activity
from ({{ factors_of('(select * from ' ~ ledger_terms() ~ ' where not ' ~ is_memo_item() ~ ')') }}) as factors
