-- Age, sex and length at each site of the run that has counts, and sexes or lengths in its samples.
select site, age, sex, n, share, se_share, fish, se_fish, mean_length, se_length
from this_season.asl_estimate
semi join (from named_site where kind <> 'other') using (fishery, site)
where fishery = $fishery and species = $species and year = $year and fish is not null
qualify bool_or(measured > 0 or sex in ('F', 'M')) over (partition by site)
    and (sex <> 'unknown' or bool_or(sex in ('F', 'M')) over (partition by site))
order by site, sex = 'both', sex = 'unknown', sex, age = 'all', try_cast(age as integer), age
