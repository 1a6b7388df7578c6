-- How many of a season's fish were estimated, not seen: as loaded, and by `weirhouse fill`.
select
    coalesce(sum(estimated) filter (not is_filled), 0) as loaded,
    coalesce(sum(estimated) filter (is_filled), 0) as filled
from adjusted_site_count
where fishery = $fishery and species = $species and year = $year and kind <> 'other'
