-- The stocks and ages on which the families of methods disagree.
select
    stock,
    age,
    forecast,
    lowest,
    replace(lowest_family, '_', ' ') as lowest_family,
    highest,
    replace(highest_family, '_', ' ') as highest_family,
    highest - lowest as gap,
    direction
from watch_list
join this_run using (run_id, species)
join this_stock using (stock, species)
left join age_class using (age)
order by position, ocean_age, total_age
