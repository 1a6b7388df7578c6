-- What each stock has for a goal analysis, and so which kinds it allows.
select
    stock_tree.stock,
    stock_tree.species,
    fishery,
    is_group,
    count(spawners) filter (counting is distinct from 'filled') as escapements,
    count(*) filter (
        spawners > 0 and recruits > 0 and coalesce(counting, '') not in ('filled', 'index')
    ) as broods,
    broods >= $fewest as can_fit_curve,
    escapements >= $fewest as can_use_percentiles,
    stock_tree.species in (select species from species_cycle) as has_lines
from stock_tree
left join spawner_recruit using (stock, species)
group by stock_tree.stock, stock_tree.species, fishery, is_group
order by fishery, stock_tree.stock, stock_tree.species
