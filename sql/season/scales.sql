-- Some seasons' scale measurements. Scales are numbered in order of year and identifier.
select
    dense_rank() over (order by scale_measurement.year, length(scale), scale) as number,
    least(scale_measurement.year, year(date - season_offset)) as year,
    min(stock) over (partition by lower(stock)) as stock,
    age,
    date + coalesce(days_to_reference, 0) as date,
    feature,
    value
from scale_measurement
join fishery_season using (fishery_id)
left join site using (site_id)
where fishery = $fishery
    and species = $species
    and list_contains($wanted_years, least(scale_measurement.year, year(date - season_offset)))
    and coalesce(date, make_date(scale_measurement.year, 1, 1)) <= $until
order by number
