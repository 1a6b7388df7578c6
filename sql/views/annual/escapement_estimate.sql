-- The best figure for each year's escapement. A full count comes first. An aerial count is expanded
-- by the ratio of full to aerial counts in the years that have both, and has no figure without such
-- a year. A gap between counts takes the mean of the five years before it.
-- After `set variable escapements_before = 1990`, it is as it stood before that year.
-- One row per stock and year.
with counts as (
    select
        stock_id,
        stock,
        species,
        fishery,
        year,
        arg_min(
            {'method': method, 'fish': fish},
            list_position(['weir', 'tower', 'sonar', 'estimate', 'aerial'], method)
        ) as best,
        max(fish) filter (method = 'aerial') as aerial,
        lead(year) over (partition by stock, species, fishery order by year) as next_year
    from escapement_count
    join named_stock using (stock_id)
    where year < coalesce(getvariable('escapements_before'), 9999)
    group by stock_id, stock, species, fishery, year
),
calibrated as (
    select
        counts.*,
        best.method in ('weir', 'tower', 'sonar') and aerial > 0 as is_pair,
        sum(best.fish) filter (is_pair) over by_stock / sum(aerial) filter (is_pair) over by_stock
            as ratio
    from counts
    window by_stock as (partition by stock, species, fishery)
),
years as (
    select
        stock_id,
        stock,
        species,
        fishery,
        year as counted_year,
        unnest(range(year, coalesce(next_year, year + 1)))::integer as year,
        best.method as method,
        aerial,
        ratio,
        case when best.method = 'aerial' then aerial * ratio else best.fish end as fish
    from calibrated
)
select
    stock,
    species,
    fishery,
    year,  -- the season
    case
        when year = counted_year then fish
        else avg(fish) filter (year = counted_year) over (
            partition by stock, species, fishery
            order by year range between 5 preceding and 1 preceding
        )
    end as escapement,  -- fish that passed upriver (fish)
    case when year = counted_year then method else 'filled' end
        as basis,       -- weir, tower, sonar, estimate, aerial or filled
    year > counted_year or method in ('estimate', 'aerial')
        as is_estimate, -- whether the figure is anything but a full count
    case when year = counted_year then aerial end as aerial,  -- the aerial count (fish)
    ratio as calibration_ratio,  -- full counts over aerial counts, in the years that have both
    stock_id
from years
