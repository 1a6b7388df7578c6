-- The newest reconstruction of each species in a fishery's season.
select reconstruction.*
from reconstruction
semi join latest_reconstruction using (reconstruction_id)
where fishery = $fishery and year = $year
