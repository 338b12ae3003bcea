-- Stops dbt build before it estimates anything from wrong inputs. The rows say what is wrong.
select * from {{ ref('int_input_findings') }} where severity = 'error'
