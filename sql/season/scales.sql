-- Some years' scale measurements. Scales are numbered in order of year and identifier.
select
    dense_rank() over (order by year, length(scale), scale) as number,
    year,
    min(stock) over (partition by lower(stock)) as stock,
    age,
    date + coalesce(days_to_reference, 0) as date,
    feature,
    value
from scale_measurement
join fishery using (fishery_id)
left join site using (site_id)
where fishery.name = $fishery
    and species = $species
    and list_contains($wanted_years, year)
    and coalesce(date, make_date(year, 1, 1)) <= $until
order by number
