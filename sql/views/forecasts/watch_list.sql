-- Where a stock's families of methods disagree: the highest is at least 1.5 times the lowest, and
-- they are at least 5% of the stock's forecast apart. Each family, and each forecast of that age
-- for a group that the stock belongs to, then votes if it is over 10% from the forecast. All is
-- judged before any pooled total is allocated.
-- One row per forecast run, stock and age.
with families as materialized (
    select run_id, stock, species, return_year, age, family, point, weighted from family_forecast
),
compared as (
    select
        run_id,
        stock,
        species,
        return_year,
        age,
        sum(weighted) as forecast,
        sum(sum(weighted)) over (partition by run_id, stock, species) as of_stock,
        min(point) as lowest,
        arg_min(family, (point, family)) as lowest_family,
        max(point) as highest,
        arg_max(family, (point, family)) as highest_family,
        list(point) as points
    from families
    group by run_id, stock, species, return_year, age
    having sum(weighted) is not null
),
in_groups as (
    select
        compared.* exclude (stock),
        member,
        group_member.stock as whole,
        sum(forecast) over (partition by run_id, group_member.stock, compared.species, age) as of_group
    from compared
    join group_member on member = compared.stock and group_member.species = compared.species
),
ratios as (
    select run_id, stock, species, age, unnest(points) / nullif(forecast, 0) as ratio from compared
    union all
    select run_id, member, species, in_groups.age, point / nullif(of_group, 0)
    from in_groups
    join families using (run_id, species)
    where families.stock = whole and families.age is not distinct from in_groups.age
),
votes as (
    select
        run_id,
        stock,
        species,
        age as voted_age,
        count(*) filter (ratio < 0.9) as votes_lower,
        count(*) filter (ratio > 1.1) as votes_higher
    from ratios
    group by run_id, stock, species, age
)
select
    run_id,
    stock,
    species,
    return_year,
    age,
    forecast,        -- the methods' combined forecast (fish)
    lowest,          -- the lowest family's forecast (fish)
    lowest_family,   -- which family that is
    highest,         -- the highest family's forecast (fish)
    highest_family,  -- which family that is
    votes_lower,     -- indications of a smaller return
    votes_higher,    -- indications of a larger return
    case sign(votes_higher - votes_lower) when 1 then 'higher' when -1 then 'lower' else 'either' end
        as direction -- the likelier departure: lower, higher or either
from compared
join votes using (run_id, stock, species)
where voted_age is not distinct from age
    and highest >= 1.5 * lowest
    and highest - lowest >= 0.05 * of_stock
    and highest > 0
