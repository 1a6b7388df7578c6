-- The trend in a class's mean length at a site: the least-squares line through the seasons up to
-- and including this one. Only seasons with ten measured fish of the class count, each equally.
-- One row per site, species, year, age and sex.
select
    fishery,
    site,
    species,
    year,
    age,
    sex,
    measured,
    mean_length,
    se_length,
    count(*) over so_far as seasons,  -- how many the line rests on (years)
    case when seasons > 2 then 10 * regr_slope(mean_length, year) over so_far end
        as per_decade,                -- change in ten years; null under three seasons (mm)
    10 * sqrt(
        abs(regr_syy(mean_length, year) over so_far / regr_sxx(mean_length, year) over so_far
            - (per_decade / 10) ^ 2) / (seasons - 2)
    ) as se_per_decade                -- its standard error, with seasons taken as independent (mm)
from asl_estimate
where measured >= 10
window so_far as (partition by fishery, site, species, age, sex order by year)
