-- Which years of which data does each stock have? A year is the one in which the data became
-- known: for an issued forecast, the year before the run.
-- $fishery =: only this fishery
select
    stock,
    species,
    source as data,
    min(known_year) as first_year,
    max(known_year) as last_year,
    count(*) as years
from input_digest
left join named_stock using (stock, species)
where $fishery is null or fishery = $fishery
group by stock, species, source
order by stock, species, source
