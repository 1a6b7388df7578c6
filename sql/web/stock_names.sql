-- The stocks and groups, for a menu.
select stock, species, fishery, is_group from stock_tree order by fishery, species, is_group, stock
