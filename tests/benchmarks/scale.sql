-- Fills an empty warehouse: 100 fisheries of 10 stocks and 4 sites each, over 60 years.
create temp macro noise(seed) as exp((hash(seed) % 1000) / 500.0 - 1);
create temp table years as select range::integer as year from range(1961, 2021);
create temp table ages as
from (
    values ('1.1', 0.02), ('1.2', 0.25), ('2.2', 0.2), ('1.3', 0.36), ('2.3', 0.15), ('1.4', 0.02)
) as listed (age, share);

insert into fishery by name
select range as fishery_id, 'Fishery ' || range as name, 1 as load_id from range(1, 101);

insert into stock by name
select
    range as stock_id,
    'River ' || range as name,
    'sockeye' as species,
    (range + 9) // 10 as fishery_id,
    1 as load_id
from range(1, 1001);

insert into stock_return by name
select stock_id, year as return_year, age, round(3e5 * share * noise((stock_id, year, age))) as fish,
    load_id
from stock, years, ages
order by stock_id, year;

insert into brood_year by name
select stock_id, year as brood_year, round(8e4 * noise((stock_id, year))) as spawners, load_id
from stock, years
order by stock_id, year;

insert into escapement_count by name
select stock_id, brood_year as year, 'weir' as method, spawners as fish, load_id from brood_year;

insert into harvest by name
select stock_id, brood_year as year, 'commercial' as kind, 2 * spawners as fish, load_id
from brood_year;

insert into smolt_count by name
select stock_id, brood_year, 1 as freshwater_age, 30 * spawners as smolts, load_id from brood_year;

insert into escapement_goal by name
select stock_id, 1961 as first_year, 5e4 as goal_lower, 1e5 as goal_upper, load_id from stock;

insert into site by name
select
    range as site_id,
    (range + 3) // 4 as fishery_id,
    'Site ' || range as name,
    if(range % 2 = 0, 'catch', 'escapement') as kind,
    range % 4 - 2 as days_to_reference,
    1 as load_id
from range(1, 401);

-- 400 sites, 60 years and 84 days.
insert into daily_count by name
select
    site_id,
    'sockeye' as species,
    make_date(year, 6, 1) + day::integer as date,
    round(2e4 * exp(-((day - 42) / 20) ** 2) * noise((site_id, year, day))) as fish,
    load_id
from site, years, range(84) as days (day)
order by site_id, date;

-- Weekly samples, each of 35 fish that have a row each.
insert into sample by name
select
    row_number() over (order by site_id, year, week) as sample_id,
    site_id,
    'sockeye' as species,
    year,
    make_date(year, 6, 4) + 7 * week::integer as date,
    load_id
from site, years, range(12) as weeks (week);

insert into sampled_fish by name
select
    sample_id,
    ['1.2', '1.2', '1.3', '1.3', '1.3', '2.2', '2.2', '2.3', '1.1', '1.4', ''][
        (1 + hash(sample_id, number) % 11)::integer
    ] as age,
    if(number % 2 = 0, 'F', 'M') as sex,
    450 + hash(number, sample_id) % 150 as length,
    1 as fish,
    load_id
from sample, range(35) as numbers (number);

-- A forecast of every stock by three methods, with 20 years of hindcasts.
insert into forecast_run by name
select 1 as run_id, 'forecast' as kind, 'made_up' as plan, '{}' as plan_json, 2021 as first_year,
    2021 as last_year, 0.8 as level, '' as fingerprint, '' as weirhouse_version;

insert into forecast_row by name
select
    1 as run_id,
    if(return_year = 2021, 'forecast', 'hindcast') as kind,
    name as stock,
    species,
    return_year,
    method,
    age,
    method = 'average' as is_final,
    3e5 * share * noise((stock_id, return_year, method)) as point,
    point / 2 as lower,
    point * 2 as upper
from stock,
    range(2001, 2022) as forecast_years (return_year),
    (from ages union all select null, 1),
    (values ('mean'), ('ricker'), ('average')) as methods (method);

-- The last ten seasons of every fishery, each divided into an early and a late run.
insert into reconstruction by name
select row_number() over () as reconstruction_id, 0 as batch_id,
    name as fishery, 'sockeye' as species, year,
    'total' as whole, 'made_up' as plan, '{}' as plan_json, '' as fingerprint,
    '' as weirhouse_version
from fishery, years
where year > 2010;

insert into run_split by name
select reconstruction_id, 1 as split, whole as parent, 'early' as first_part, 'late' as second_part
from reconstruction;

insert into split_method by name
select reconstruction_id, split, 'curve' as method, 1 as position, 'binomial' as name, 1 as weight,
    'logistic' as form, 190 as origin, 0.2 as c1, '' as basis
from run_split;

insert into reconstruction_group by name
select reconstruction_id, 'stock' as level, name, 1 as position, name as stock
from reconstruction, (values ('early'), ('late')) as runs (name);
