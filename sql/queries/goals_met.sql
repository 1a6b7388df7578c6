-- How often was each escapement below, within or above the goal of its year?
-- $fishery =: only this fishery
-- $since = 1800: the first year
with goals as (
    select goal_period.*, escapement_goal.goal_upper as stated_upper
    from goal_period
    join named_stock using (stock, species)
    join escapement_goal using (stock_id, first_year)
)
select
    stock,
    species,
    count(*) as years,
    count(*) filter (escapement < goal_lower) as below,
    count(*) filter (escapement between goal_lower and coalesce(stated_upper, 'inf')) as within,
    count(*) filter (escapement > stated_upper) as above
from spawners_with_groups
join goals using (stock, species)
where brood_year between greatest(first_year, $since::integer) and last_year
    and fishery = coalesce($fishery, fishery)
group by stock, species
order by stock, species
