-- The runs before the forecast year.
select
    stock,
    return_year,
    actual as run,
    case when return_year % 2 = 1 then 'odd' else 'even' end as line
from actual_return
join this_stock using (stock, species)
join this_run using (species)
where age is null and return_year < year
order by position, return_year
