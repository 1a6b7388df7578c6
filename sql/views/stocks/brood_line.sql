-- Odd- and even-year runs, which in pink salmon are separate populations.
-- One row per stock or group, and return year.
select
    annual_run.stock,
    annual_run.species,
    annual_run.return_year,
    case when annual_run.return_year % 2 = 1 then 'odd' else 'even' end as line,  -- odd or even
    annual_run.run,
    annual_run.run / nullif(previous.run, 0) as ratio_to_other_line  -- run over the year before's
from annual_run
left join annual_run as previous
    on previous.stock = annual_run.stock
    and previous.species = annual_run.species
    and previous.return_year = annual_run.return_year - 1
