-- The runs before the forecast year.
select
    stock,
    return_year,
    run,
    series,
    case when return_year % 2 = 1 then 'odd' else 'even' end as line
from this_past
join this_stock using (stock)
order by position, return_year
