-- The expected daily run: each stock's usual timing, scaled by its forecast. A loaded curve comes
-- first; then the stock's own reconstructed days; then, for a total, the fishery's. Past seasons
-- are those of the last ten years that have no lumps.
with answer as (
    select stock, species, is_group, position, point
    from forecast_row
    join this_run using (run_id, species)
    join this_stock using (stock)
    where kind = 'forecast' and return_year = year and is_final and age is null and point > 0
),
seasons as materialized (
    select fishery, species, season_run.year
    from season_run
    join this_run using (fishery, species)
    where season_run.year between this_run.year - 10 and this_run.year - 1 and lumped = 0
),
past_days as (
    select name as stock, 2 as preference, year, date - make_date(year, 1, 1) + 1 as day,
        sum(run) as run
    from daily_stock_run
    join seasons using (fishery, species, year)
    join latest_reconstruction using (fishery, species, year)
    join (select distinct reconstruction_id, name, stock from reconstruction_group)
        using (reconstruction_id, stock)
    group by name, year, date
    union all
    select stock, 3, year, day, run
    from adjusted_daily_run
    join seasons using (fishery, species, year)
    join stock_tree using (fishery, species)
    where parent is null
),
past_shares as (
    select
        stock, preference, day,
        run / nullif(sum(run) over (partition by stock, preference, year), 0) as share,
        count(distinct year) over (partition by stock, preference) as years
    from past_days
),
curves as (
    select
        stock, slope, source,
        dayofyear(make_date(2001, start_month, start_day)) as first_day,
        first_day + later as day,
        midpoint + 365 * (midpoint < first_day)::integer as middle
    from run_timing
    join named_stock using (stock_id)
    join fishery_season using (fishery)
    join this_run using (species)
    cross join range(366) as calendar (later)
),
timings as (
    -- Each past day is spread over the week around it, since openings make the counts ragged.
    select
        stock, preference, day + step as day, sum(share) as share, min(years) as years,
        null as source
    from past_shares
    cross join range(-3, 4) as week (step)
    group by stock, preference, day + step
    union all
    select
        stock, 1, day,
        1 / (1 + exp(least(700, -slope * (day + 0.5 - middle))))
            - 1 / (1 + exp(least(700, -slope * (day - 0.5 - middle)))),
        null, source
    from curves
),
preferred as (
    select stock, position, point, day, share, years, source
    from timings
    join answer using (stock)
    where share > 0
    qualify preference = min(preference) over (partition by stock)
        and is_group = min(is_group) over ()
),
scaled as (
    select
        preferred.*,
        point * share / sum(share) over (partition by stock) as fish,
        sum(share) over (partition by stock order by day) / sum(share) over (partition by stock)
            as arrived
    from preferred
)
select
    stock,
    day,
    strftime(make_date(year, 1, 1) + (day - 1)::integer, '%-d %B') as date,
    point,
    fish,
    arrived,
    sum(fish) over (partition by day) as together,
    years,
    source
from scaled
cross join this_run
qualify arrived > 0.001 and arrived - fish / point < 0.999
order by position, day
