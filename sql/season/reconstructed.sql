-- A reconstructed season: each stock's return by age, and then its total under a null age.
with result as (
    select position, name, null as age, catch, escapement, run, exploitation_rate
    from this_season.season_return
    where fishery = $fishery and species = $species and year = $year and level = 'stock'
    union all
    select position, name, coalesce(age, 'not aged'), null, null, fish, null
    from stock_age_composition
    where fishery = $fishery and species = $species and year = $year and level = 'stock'
        and is_used and fish <> 0
)
select
    $fishery as fishery,
    $species as species,
    $year as year,
    name as stock,
    age,
    run as fish,
    catch,
    escapement,
    exploitation_rate
from result
order by position, age nulls last
