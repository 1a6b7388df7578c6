-- Females, eggs and survival to each age, by brood.
select stock, brood_year, females, laid.eggs / 1e6 as million_eggs, age, survival_percent
from egg_deposition as laid
join this_stock using (stock, species)
left join (
    select stock, species, brood_year, age, survival_percent
    from egg_survival
    where known_year < (select year from this_run)
) using (stock, species, brood_year)
left join age_class using (age)
where brood_year < (select year from this_run)
order by position, brood_year, total_age, age
