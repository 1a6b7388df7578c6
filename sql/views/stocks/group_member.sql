-- The stocks at the bottom of each group, however deeply nested.
-- One row per group and member.
with recursive tree as materialized (
    select stock, species, fishery, parent, is_group from stock_tree
),
ancestry as (
    select parent as stock, species, fishery, stock as member
    from tree
    where not is_group and parent is not null
    union
    select tree.parent, ancestry.species, ancestry.fishery, ancestry.member
    from ancestry
    join tree using (stock, species)
    where tree.parent is not null
)
select
    stock,  -- name of the group
    species,
    fishery,
    member,  -- name of a stock that sums to it
    count(*) over (partition by stock, species) as members  -- how many stocks the group has
from ancestry
