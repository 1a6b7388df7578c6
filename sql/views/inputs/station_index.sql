-- Catch per effort of immature fish at sea, averaged over stations. A station that was fished counts
-- as zero for an ocean age that it has no row for, if other stations have one that year.
-- One row per stock or group, year and ocean age.
with caught as (
    select stock_id, year, station, ocean_age, sum(fish / effort) as per_effort
    from station_catch
    join age_class using (age)
    group by stock_id, year, station, ocean_age
),
stations as (
    select stock_id, year, ocean_age, coalesce(per_effort, 0) as per_effort
    from (select distinct stock_id, year, station from caught)
    join (select distinct stock_id, year, ocean_age from caught) using (stock_id, year)
    left join caught using (stock_id, year, station, ocean_age)
)
select
    stock,
    species,
    year,                                -- the season
    ocean_age,                           -- winters at sea when caught
    count(*) as stations,                -- stations fished
    avg(per_effort) as arithmetic_mean,  -- mean catch per effort (fish per unit)
    case when min(per_effort) > 0 then exp(avg(ln(nullif(per_effort, 0)))) end
        as geometric_mean,               -- null if a station caught none (fish per unit)
    exp(avg(ln(per_effort + 1))) - 1
        as shifted_geometric_mean,       -- of catch per effort plus one, less one (fish per unit)
    year as known_year                   -- year in which the row became known
from stations
join named_stock using (stock_id)
group by stock, species, year, ocean_age
