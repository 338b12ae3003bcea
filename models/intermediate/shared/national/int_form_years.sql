-- The years that were given through a form. The reader marks the rows of one.
{% set marks = "reference in ('still owed', 'form for the year')" %}
select region, year from {{ ref('int_observations') }} where {{ marks }}
union
select region, year from {{ input('reported_emissions') }} where {{ marks }}
