-- The samples behind the curves and polynomials.
select split, method, date - make_date($year, 1, 1) + 1 as day, strftime(date, '%-d %B') as date,
    sampled, observed, share, half_width
from split_sample
where reconstruction_id = $id
order by split, method, day, sampled, share
