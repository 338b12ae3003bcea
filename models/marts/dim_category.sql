select category, label, parent, crt_code, category as nfr_code, ipcc2006_code from {{ ref('categories') }}
