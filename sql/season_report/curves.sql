-- Each method's share on each day of the season.
select split, method, date - make_date($year, 1, 1) + 1 as day, catch_share, escapement_share
from this_season.daily_split_share
where reconstruction_id = $id
order by split, method, day
