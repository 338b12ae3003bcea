-- Stops dbt build where a method's terms and its equations disagree.
select * from {{ ref('int_ledger_mismatches') }}
