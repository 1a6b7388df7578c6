-- The best preseason forecast of each of $stocks in each year: as issued, else the newest made here.
select
    stock,
    return_year as year,
    point,
    case when kind = 'issued' then method else 'plan ' || plan end as source
from latest_forecast
where list_contains($stocks::varchar[], stock) and species = $species and return_year <= $year
    and age is null and (is_final or kind = 'issued') and point > 0
qualify row_number() over (
    partition by stock, return_year
    order by list_position(['issued', 'forecast', 'hindcast'], kind), run_id desc, method
) = 1
