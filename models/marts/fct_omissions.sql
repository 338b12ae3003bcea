select * from {{ ref('int_omissions') }}
