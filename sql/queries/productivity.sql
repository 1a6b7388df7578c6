-- Has return per spawner changed from decade to decade, and how often did a brood fail to
-- replace itself?
-- $stock =: only this stock
-- $fishery =: only this fishery
select
    stock,
    species,
    brood_year // 10 * 10 as decade,
    count(*) as broods,
    median(return_per_spawner) as median_return_per_spawner,
    count(*) filter (return_per_spawner < 1) as below_replacement
from brood_summary
where stock = coalesce($stock, stock)
    and fishery = coalesce($fishery, fishery)
    and return_per_spawner is not null
group by stock, species, decade
order by stock, species, decade
