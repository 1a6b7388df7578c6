-- Each season's newest reconstruction that has not been undone, which the other views apply.
-- One row per fishery, species and year.
select reconstruction_id, fishery, species, year, whole, plan, fingerprint, created_at
from reconstruction
where batch_id not in (select batch_id from load_log where undone_at is not null)
qualify reconstruction_id = max(reconstruction_id) over (partition by fishery, species, year)
