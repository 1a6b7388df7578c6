-- What came back, beside the forecasts that need no model. Pink salmon look back along their own
-- line of odd or even years.
-- One row per stock or group, return year and age.
select stock, species, return_year, age, actual, last_run, five_year_mean, naive_error
from counted_return
where counted is null
