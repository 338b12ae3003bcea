select inventory, region, year, replace(category, '.', '') as category, category as code, gas, about, text
from ({{ per_inventory(input('explanations')) }}) as given
