-- The tiers by which each run is rated, with the forecast's and, for a total, the chance of each.
-- The plan's tiers rate the fishery's total. Otherwise they are the fifths of at least five past
-- runs of the stock's own line; a run of no fish is always in the lowest. A total with no draws
-- takes its chances from its posterior, if it has one.
with answer as (
    select stock, is_top, parent, position, point
    from forecast_row
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    where kind = 'forecast' and return_year = year and is_final and age is null
),
fifths as (
    select stock, quantile_cont(run, [0.2, 0.4, 0.6, 0.8]) as cuts
    from this_past
    cross join this_run
    left join species_cycle using (species)
    where (year - return_year) % coalesce(cycle, 1) = 0 and len(tier_names) = 0
    group by stock
    having count(*) >= 5 and cuts[1] < cuts[4]
),
tiers as (
    select
        stock,
        false as is_stated,
        step,
        ['poor', 'weak', 'average', 'strong', 'excellent'][step] as rating,
        case when step = 1 then 0 else greatest(cuts[step - 1], 1) end as lower
    from fifths
    cross join range(1, 6) as steps (step)
    union all
    select stock, true, generate_subscripts(tier_names, 1), unnest(tier_names), unnest(tier_floors)
    from answer
    cross join this_run
    where parent is null
),
ranges as (
    select *, lead(lower) over (partition by stock order by step) as upper from tiers
),
draws as materialized (
    select stock, fish, 1.0 as weight, false as is_posterior
    from run_draw
    join this_run using (run_id, species)
    join answer using (stock)
    where is_top and return_year = year
),
possible as (
    from draws
    union all
    select stock, exp(log_mean + log_sd * z / 500), exp(-0.5 * (z / 500) ^ 2), true
    from forecast_posterior
    join this_run using (run_id, species)
    anti join draws using (stock)
    cross join range(-2500, 2501) as grid (z)
    where is_highest_density
),
chances as (
    select
        stock,
        step,
        is_posterior,
        weighted_avg((fish >= lower and coalesce(fish < upper, true))::integer, weight) as probability
    from possible
    join ranges using (stock)
    group by stock, step, is_posterior
)
select
    stock,
    is_top,
    is_stated,
    rating,
    lower,
    upper,
    point >= lower and coalesce(point < upper, true) as is_forecast,
    probability,
    is_posterior
from ranges
join answer using (stock)
left join chances using (stock, step)
where lower is distinct from upper
order by position, step
