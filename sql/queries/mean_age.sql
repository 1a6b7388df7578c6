-- Are the fish coming back younger? The mean age of each complete brood.
-- $stock: a stock
-- $species =: only this species
select
    species,
    brood_year,
    recruits,
    weighted_avg(total_age, fish) as mean_total_age,
    weighted_avg(ocean_age, fish) as mean_ocean_age
from return_by_age
join brood_summary using (stock, species, brood_year)
where stock = $stock and species = coalesce($species, species) and recruits > 0
group by species, brood_year, recruits
order by species, brood_year
