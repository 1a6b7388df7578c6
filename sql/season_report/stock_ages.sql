-- The return by age under each method, the one in use first.
select method, is_used, level, name, coalesce(age, 'other') as age, fish, proportion,
    uncapped < 0 and fish >= 0 as is_capped,
    sum(fish) over (partition by method, position) as total
from stock_age_composition
where fishery = $fishery and species = $species and year = $year
order by is_used desc, method, position, age
