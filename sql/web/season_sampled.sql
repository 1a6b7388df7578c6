-- The sites that were sampled in the season, and that have counts to weigh the samples by.
select distinct site
from season_sample
where fishery = $fishery and species = $species and year = $year and kind <> 'other'
order by site
