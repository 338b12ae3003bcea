{{ stage('cremations', units="'bodies'", unit="coalesce(unit, 'bodies')") }}
union all
{{ stage('feedstock_nitrogen', qualifiers="'N'") }}
union all
{{ stage('latrine_users', units="'people'", unit="coalesce(unit, 'people')") }}
