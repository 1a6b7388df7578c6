-- The seasons of a fishery's escapement sites, and whether each has been reconstructed.
select season_passage.*, reconstruction_id is not null as is_reconstructed
from season_passage
left join latest_reconstruction using (fishery, species, year)
where fishery = $fishery
order by site, species, year
