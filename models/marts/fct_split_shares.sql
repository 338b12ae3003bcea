select * from {{ ref('int_split_shares') }}
