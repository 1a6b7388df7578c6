-- What yield has each range of escapement given? A Markov yield table of the complete broods.
-- $stock: a stock
-- $width: the width of each range, in fish
-- $species =: only this species
select
    species,
    floor(spawners / $width::double) * $width::double as spawners_from,
    spawners_from + $width::double as spawners_under,
    count(*) as broods,
    avg(spawners) as mean_spawners,
    avg(recruits - spawners) as mean_yield,
    min(recruits - spawners) as least_yield,
    max(recruits - spawners) as greatest_yield
from brood_summary
where stock = $stock and species = coalesce($species, species) and recruits - spawners is not null
group by species, spawners_from
order by species, spawners_from
