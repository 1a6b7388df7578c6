-- A fishery's filled gaps.
from filled_gap where fishery = $fishery order by site, species, first_date
