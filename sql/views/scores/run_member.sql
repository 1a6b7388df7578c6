-- The stocks at the bottom of each group under each run's plan, less any that it leaves out.
-- One row per run, group and member.
with recursive tree as materialized (
    select run_id, stock, species, parent, is_group
    from run_stock
    where parent is not null and not is_left_out
),
ancestry as (
    select run_id, parent as stock, species, stock as member from tree where not is_group
    union
    select ancestry.run_id, tree.parent, ancestry.species, ancestry.member
    from ancestry
    join tree using (run_id, stock, species)
)
select
    run_id,
    stock,   -- name of the group
    species,
    member,  -- name of a stock that sums to it
    count(*) over (partition by run_id, stock, species) as members  -- how many stocks the group has
from ancestry
