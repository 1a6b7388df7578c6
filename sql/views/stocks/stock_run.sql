-- Each stock's run, all ages together. A year is complete when the ages that have values make up
-- 95% of the stock's record; the first years of a brood table are not.
-- One row per stock and return year.
with by_notation as (
    select stock, species, fishery, return_year, notation, sum(fish) as fish, sum(share) as coverage
    from return_share
    group by stock, species, fishery, return_year, notation
),
by_year as (
    select
        stock,
        species,
        fishery,
        return_year,
        sum(fish) as fish,
        case
            when bool_and(notation = 'unaged') then true
            else max(coverage) filter (notation <> 'unaged') >= min(least_coverage)
        end as is_complete
    from by_notation
    cross join completeness_rule
    group by stock, species, fishery, return_year
)
select
    stock,
    species,
    fishery,
    return_year,
    case when is_complete then fish end as run,  -- catch plus escapement; null if incomplete (fish)
    fish as recorded,                            -- sum of the ages that have values (fish)
    is_complete                                  -- whether the main ages all have values
from by_year
