-- The freshwater ages of the immature fish of each ocean age, where they were read.
-- One row per stock or group, year and European age.
select
    stock,
    species,
    year,
    ocean_age,       -- winters at sea when caught
    freshwater_age,
    sum(fish) / nullif(sum(sum(fish)) over (partition by stock, species, year, ocean_age), 0)
        as share,       -- part of the aged catch of this ocean age (0 to 1)
    year as known_year  -- year in which the row became known
from station_catch
join age_class using (age)
join named_stock using (stock_id)
where freshwater_age is not null
group by stock, species, year, ocean_age, freshwater_age
