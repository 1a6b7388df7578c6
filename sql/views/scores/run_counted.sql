-- The totals that did not count exactly their loaded members, each with the stocks that it did count.
-- One row per run, group and return year.
select
    run_id,
    stock,
    species,
    return_year,
    string_agg(member, '; ' order by member) as counted,  -- names of the stocks in the total
    count(*) as members                                   -- how many they are
from forecast_counted
group by run_id, stock, species, return_year
