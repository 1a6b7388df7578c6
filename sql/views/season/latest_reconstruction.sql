-- Each season's newest reconstruction, which is the one that the other views apply.
-- One row per fishery, species and year.
select reconstruction_id, fishery, species, year, whole, plan, fingerprint, created_at
from reconstruction
qualify reconstruction_id = max(reconstruction_id) over (partition by fishery, species, year)
