-- How stocks sum to groups, and groups to a total for each fishery and species. The total takes
-- the fishery's name. A stock of that name stands for the total, unless it has counts of its own
-- or a parent; then the total is called "<fishery> total", by the same rule, or failing that
-- "<fishery> grand total".
-- One row per stock, group or total.
with counted as (
    select stock_id from stock_return
    union
    select stock_id from brood_year
    union
    select stock_id from escapement_count
),
tops as (
    select
        fishery,
        species,
        count(*) as top_count,
        min(stock) as only_top,
        list(stock) filter (stock_id not in (select stock_id from counted)) as uncounted
    from named_stock
    where parent_id is null
    group by fishery, species
),
taken as (
    select distinct unnest([stock, fishery]) as name, species from named_stock
),
totals as (
    select
        tops.fishery,
        tops.species,
        case
            when top_count = 1 then only_top
            when namesake.stock is null or list_contains(uncounted, tops.fishery) then tops.fishery
            when list_contains(uncounted, tops.fishery || ' total') then tops.fishery || ' total'
            when taken.name is null then tops.fishery || ' total'
            else tops.fishery || ' grand total'
        end as total,
        top_count > 1 and not coalesce(list_contains(uncounted, total), false) as is_added
    from tops
    left join named_stock as namesake
        on namesake.stock = tops.fishery and namesake.species = tops.species
    left join taken on taken.name = tops.fishery || ' total' and taken.species = tops.species
),
nodes as (
    select
        child.stock,
        child.species,
        child.fishery,
        coalesce(parent.stock, nullif(totals.total, child.stock)) as parent,
        child.stock_id
    from named_stock as child
    join totals using (fishery, species)
    left join named_stock as parent on parent.stock_id = child.parent_id
    union all
    select total, species, fishery, null, null from totals where is_added
)
select
    stock,
    species,
    fishery,
    parent,  -- the group that it sums to; null for the fishery's total
    exists (
        select 1 from nodes as child
        where child.parent = nodes.stock and child.species = nodes.species
    ) as is_group,  -- whether other stocks sum to it
    stock_id  -- identifies the stock; null for a total that was never loaded as one
from nodes
