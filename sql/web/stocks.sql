-- What each stock has, and the next step for it.
with returns as (
    select
        stock,
        species,
        min(return_year) as first_year,
        coalesce(max(return_year) filter (is_complete), max(return_year)) as last_year
    from stock_run
    group by stock, species
),
spawners as (
    select stock, species, count(spawners) as spawner_years
    from spawning_escapement
    group by stock, species
),
forecasts as (
    select stock, species, max(return_year) as forecast_year
    from forecast_row
    where kind = 'forecast' and is_final
    group by stock, species
),
issues as (
    select fishery, species, max(return_year) as issued_year
    from standing_issue
    group by fishery, species
)
select
    stock,
    species,
    fishery,
    first_year,
    last_year,
    stock_id in (select stock_id from stock_return where age <> '') as has_ages,
    coalesce(spawner_years, 0) as spawner_years,
    stock_id in (select stock_id from escapement_goal) as has_goal,
    forecast_year,
    issued_year,
    case
        when forecast_year > coalesce(last_year, 0)
            then if(coalesce(issued_year, 0) < forecast_year, 'publish', 'season')
        when last_year is null then 'load'
        else 'forecast'
    end as next_step
from stock_tree
left join returns using (stock, species)
left join spawners using (stock, species)
left join forecasts using (stock, species)
left join issues using (fishery, species)
where not is_group
order by fishery, species, stock
