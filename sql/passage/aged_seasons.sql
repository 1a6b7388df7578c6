-- The sites, species and seasons that have aged fish.
select distinct fishery, site, species, year
from season_sample
semi join (from sampled_fish where age <> '' and fish > 0) using (sample_id)
