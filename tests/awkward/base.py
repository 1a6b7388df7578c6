"""A warehouse that leaves no view empty, and gives every join a chance to repeat a row.

It has nested groups with figures of their own, two species of every name, namesakes in two
fisheries, and several runs, plans, issuers, issues and reconstructions. A new view that is empty
here needs its rows added here.
"""

from examples import plan
from weirhouse.plan.plan import Plan

YEARS = """
insert into load_log (load_id, batch_id, kind, file, checksum, options, rows_added, rows_changed)
values (1, 1, 'returns', 'made up', '', '{}', 0, 0);
create macro noise(a, b, c) as 0.5 + hash(a, b, c) % 1000 / 1000;
insert into fishery values (1, 'Bay', 1), (2, 'Sound', 1), (3, 'Inlet', 1), (4, 'Strait', 1);
insert into stock
select place + base, name, species, fishery_id, parent + base, 1
from (values
    (1, 'Region', 1, null), (2, 'District', 1, 1), (3, 'North', 1, 2), (4, 'South', 1, 2),
    (5, 'East', 1, 1), (6, 'Bay', 1, null), (7, 'Sound', 2, null), (8, 'Sound total', 2, null)
) as stocks (place, name, fishery_id, parent),
    (values (0, 'sockeye'), (10, 'pink')) as s (base, species);
create temp table seasons as
select stock_id, species, year::integer as year, stock_id % 10 < 3 as is_group
from stock, range(2000, 2020) as years (year)
where not (stock_id % 10 = 4 and year < 2003);
create temp table ages as
from (values ('sockeye', '1.2'), ('sockeye', '1.3'), ('sockeye', '2.2'), ('pink', ''))
    as a (species, age);

insert into stock_return
select stock_id, year, age, round(1000 * noise(stock_id, year, age)), 1
from seasons join ages using (species) where not is_group and year <> 2010;
insert into brood_year
select stock_id, year, round(500 * noise(stock_id, year, 1)), 1
from seasons where not is_group and year <> 2010;
insert into harvest
select stock_id, year, kind, round(900 * noise(stock_id, year, kind)), 1
from seasons, unnest(['commercial', 'subsistence']) as kinds (kind);
insert into escapement_count
select stock_id, year, method, round(600 * noise(stock_id, year, method)), 1
from seasons, unnest(['weir', 'aerial']) as methods (method) where year <> 2007;
insert into sampled_age_share
select stock_id, year, age, 1 / 3, 1
from seasons join ages using (species) where age <> '' and year % 2 = 0;
insert into spawner_adjustment
select stock_id, year, reason, -1, 1 from seasons, unnest(['bears', 'heat']) as reasons (reason);
insert into sampled_female_share
select stock_id, year, age, 0.5, if(age = '', 1, 1 / 3), 1 from seasons join ages using (species);
insert into fecundity
select stock_id, year, age, 20, 3000, 1 from seasons join ages using (species)
union select stock_id, year, '', 20, 3000, 1 from seasons where year = 2015;
insert into smolt_count select stock_id, year, f, 9000, 1 from seasons, range(1, 3) as a (f);
insert into station_catch
select stock_id, year, station, age, 5, 1, 1
from seasons join ages using (species), unnest(['A', 'B']) as stations (station) where age <> '';
insert into covariate
select 'warmth', stock_id, year, month, '', 8, year, 1
from unnest([0, 3, 13]) as s (stock_id), range(2018, 2020) as y (year), range(2) as m (month);
insert into escapement_goal
select stock_id, first_year, null, 300, null, 700, 1
from stock, unnest([2000, 2012]) as g (first_year) where name <> 'Region';
insert into reported_run
select stock_id, year, series, 3000, 1
from seasons, unnest(['inshore', 'total']) as r (series) where year > 2016 or series = 'total';
insert into issued_forecast
select stock_id, year, issuer, age, 1000, 500, 2000, 1
from seasons join ages using (species), unnest(['Agency', 'University']) as i (issuer)
where year > 2014 and not (is_group and issuer = 'Agency');
insert into revision by name
select 1 as load_id, 'harvest' as table_name,
    format('{{"stock_id":{},"year":2001}}', stock_id) as row_key,
    format('{{"stock_id":{},"year":2001,"fish":1}}', stock_id) as old_row,
    format('{{"stock_id":{},"year":2001,"fish":2}}', stock_id) as new_row
from stock;
drop macro noise;
"""
SEASONS = """
insert into site by name
select 10 * fishery_id + place as site_id, fishery_id, name, kind, days_to_reference, 1 as load_id
from (values
    (1, 'Weir', 'escapement', -2), (2, 'Lagoon', 'catch', 0), (3, 'Cape', 'catch', 1),
    (4, 'Sonar north', 'other', 0), (5, 'Sonar south', 'other', 0), (6, 'Creek', 'other', 0)
) as sites (place, name, kind, days_to_reference), range(3, 5) as fisheries (fishery_id);
insert into daily_count by name
select site_id, species, make_date(year, 7, day) as date, 50 + hash(site_id, day) % 99 as fish,
    load_id
from site, unnest(['sockeye', 'chum']) as s (species), range(2020, 2022) as y (year),
    range(1, 9) as d (day)
where name <> 'Creek';
insert into lump_count by name
select site_id, species, date as first_date, date + days as last_date, 40 as fish, 'Lost' as label,
    if(days = 0, 'Late', null) as stock, load_id
from daily_count, (values (2, 0), (3, 4)) as lumps (day, days) where day(date) = day;
insert into sample by name
select row_number() over (order by site_id, species, year, day, label) as sample_id, site_id,
    species, year, make_date(year, 7, day) as date, label, load_id
from site, unnest(['sockeye', 'chum']) as s (species), range(2020, 2022) as y (year),
    unnest([2, 4, 7]) as d (day), unnest(['morning', 'evening']) as l (label);
insert into sampled_fish by name
select sample_id, age, sex, 9 + hash(sample_id, age) % 20 as fish, load_id
from sample, unnest(['1.2', '1.3', 'x.3', 'other', '']) as a (age), unnest(['F', 'M']) as s (sex);
"""
SPLITS = """
[[season.split]]
stocks = ["Early", "Late"]
use = ["One", "Two"]
methods = [
    { name = "logistic", label = "One", midpoint = 185, slope = 0.5, reason = "Made up" },
    { name = "logistic", label = "Two", midpoint = 187, slope = 0.3, reason = "Made up" },
]
[[season.split]]
of = "Early"
stocks = ["Creek", "Lake"]
methods = { name = "survey", share = 0.7, reason = "Made up" }
[season]
nursery_lakes = { Lake = "Lake", Lower = ["Creek", "Late"] }
ages = { methods = ["fishery_scale", { name = "subtraction", sampled = "Creek", cap = true }] }
counter = { name = "Sonar", sites = ["Sonar north", "Sonar south"], stock = "Early" }
"""
METHODS = """
hindcast_years = 2
[[forecast]]
methods = [{ name = "mean", years = 1, label = "last", family = "short" }, "mean"]
[[forecast]]
stocks = "District"
methods = "mean"
"""
REGRESSIONS = Plan(
    name="regressions",
    hindcast_years=0,
    past_fits=True,
    forecast=[{"methods": ["log_log"], "corroborate": ["ricker"], "by_age": False}],
)
ISSUES = """
insert into issued_run by name
select row_number() over (order by run_id, species, issuer) as issue_id, run_id, 'Bay' as fishery,
    species, 2019 as return_year, issuer, '{}' as leaflet_json
from forecast_run, unnest(['sockeye', 'pink']) as s (species),
    unnest(['Office', 'Board']) as i (issuer)
where kind = 'forecast'
"""


def fill(warehouse):
    with warehouse.database.write() as connection:
        connection.execute(YEARS + SEASONS)
    for _ in range(2):
        warehouse.forecast(2019, fishery="Bay", plan=plan(METHODS))
        warehouse.cross_validate(2019, stock="District", method="mean")
    warehouse.hindcast("2017-2019", method="mean")
    warehouse.forecast(2019, stock="District", plan=REGRESSIONS)
    warehouse.forecast(2019, stock="District")
    warehouse.sql(ISSUES, write=True)
    for years, species in (("2020-2021", "sockeye"), (2021, "sockeye"), (2021, "chum")):
        warehouse.reconstruct("Inlet", years, species=species, plan=plan(SPLITS))
    warehouse.reconstruct("Strait", 2021)
