select gas, label, kind, cast(nfr_column as int) as nfr_column, nfr_unit from {{ ref('gases') }}
