-- The harvest shared among user groups: as stated, or as their mean harvests were in recent years.
-- A group's own record of a year stands for its stocks'.
with caught as (
    select kind, harvest.year, fish
    from harvest
    join named_stock using (stock_id)
    join this_stock using (stock, species)
    cross join this_run
    where harvest.year between this_run.year - share_years and this_run.year - 1
    qualify is_top = bool_or(is_top) over (partition by harvest.year, kind)
        and (is_top or this_stock.is_group = bool_and(this_stock.is_group) over (partition by harvest.year, kind))
),
recent as (
    -- A year that a group did not report is not a year in which it caught nothing.
    select kind, sum(fish) / count(distinct year) as mean from caught group by kind
),
shares as (
    select
        unnest(user_groups) as user_group,
        unnest(user_shares) as weight,
        null::integer as first_year,
        null::integer as last_year
    from this_run
    union all
    select kind, mean, (select min(year) from caught), (select max(year) from caught) from recent
),
available as (
    select sum(harvest) as harvest
    from harvest_range
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    where is_top
)
select
    user_group,
    weight / nullif(sum(weight) over (), 0) as share,
    share * harvest as fish,
    first_year,
    last_year
from shares
cross join available
qualify share is not null
order by share desc, user_group
