-- A second counter's season against the escapement that should pass it, in total and on the days
-- when both counted.
-- One row per fishery, species, year and counter.
select
    fishery,
    species,
    year,
    counter,
    part,
    sum(counted) as counted,                           -- the second counter's total (fish)
    sum(expected) as expected,                         -- the escapement that should pass it (fish)
    sum(counted) - sum(expected) as excess,            -- how many more the counter saw (fish)
    sum(counted) / nullif(sum(expected), 0) as ratio,  -- counted over expected
    count(excess) as paired_days,                      -- days on which both counted (days)
    sum(counted) filter (excess is not null) / nullif(sum(expected) filter (excess is not null), 0)
        as paired_ratio,                               -- counted over expected, on those days
    nullif(corr(counted, expected) filter (excess is not null), 'nan')
        as correlation                                 -- of the two daily counts, on those days
from daily_counter_comparison
group by fishery, species, year, counter, part
