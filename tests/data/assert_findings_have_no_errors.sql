-- Errors that show only once series and factors have been worked out.
select * from {{ ref('fct_findings') }} where severity = 'error'
