-- Stands in for the stored reconstruction, so that its views can divide the run before anything is
-- stored. given_period, given_split and given_method have the shape of run_period, run_split and
-- split_method. The views' own text follows as further steps.
with run_period as (
    select
        0 as reconstruction_id, lump_site, first_date::date as first_date,
        last_date::date as last_date, null as label, stock::varchar as stock, catch, escapement
    from given_period
),
latest_reconstruction as (
    select 0 as reconstruction_id, '' as fishery, '' as species, $year as year, $whole as whole
),
season_run as (
    select
        '' as fishery, '' as species, $year as year,
        min(first_date) as first_date, max(last_date) as last_date
    from run_period
),
run_split as (
    select 0 as reconstruction_id, split, parent, first_part, second_part from given_split
),
split_method as (
    select 0 as reconstruction_id, given_method.* from given_method
)
