-- The stocks, groups and totals of a species, with whether each is this fishery's.
select
    tree.stock,
    tree.fishery = $fishery as is_own,
    tree.parent is null as is_total,
    tree.is_group,
    tree.stock_id in (select parent_id from stock where parent_id is not null) as is_parent
from stock_tree as tree
where species = $species
order by tree.stock
