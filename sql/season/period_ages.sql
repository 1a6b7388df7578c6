-- The age proportions of a season's days and lumps.
select '' as lump_site, date as first_date, age, proportion
from this_season.daily_age_composition
where fishery = $fishery and species = $species and year = $year
union all
select site, first_date, age, proportion
from this_season.lump_age_composition
where fishery = $fishery and species = $species and year = $year
