-- Numbers that a later load replaced or removed. The whole rows are in revision.
-- One row per load and number changed.
with syntax as (
    -- The rows are flat JSON, read by pattern because R's DuckDB has no JSON extension.
    select '"(\w+)":("(?:[^"\\]|\\.)*"|[^,}]*)' as pair
),
split as (
    select
        load_id,
        table_name,
        regexp_extract_all(row_key, pair, 1) as keys,
        map(regexp_extract_all(old_row, pair, 1), regexp_extract_all(old_row, pair, 2)) as was,
        map(regexp_extract_all(new_row, pair, 1), regexp_extract_all(new_row, pair, 2)) as became,
        unnest(regexp_extract_all(old_row, pair, 1)) as quantity
    from revision
    cross join syntax
),
placed as (
    select
        load_id,
        table_name,
        quantity,
        try_cast(was[quantity] as double) as old_value,
        try_cast(became[quantity] as double) as new_value,
        try_cast(was['stock_id'] as integer) as stock_id,
        try_cast(was['site_id'] as integer) as site_id,
        try_cast(was['sample_id'] as integer) as sample_id,
        trim(nullif(was['species'], 'null'), '"') as species,
        coalesce(
            try_cast(was['return_year'] as integer),
            try_cast(was['brood_year'] as integer),
            try_cast(was['year'] as integer)
        ) as year,
        try_cast(trim(was['date'], '"') as date) as date,
        nullif(trim(nullif(was['age'], 'null'), '"'), '') as age
    from split
    where not ends_with(quantity, '_id')
        and not list_contains(keys, quantity)
        and old_value is distinct from new_value
)
select
    placed.load_id,                    -- the load that made the change
    loaded_at,
    file,
    table_name,
    stock.name as stock,               -- name of the stock, if the row has one
    site.name as site,                 -- name of the site, if the row has one
    coalesce(stock.species, placed.species, sample.species) as species,  -- species, in lower case
    coalesce(placed.year, sample.year) as year,  -- the row's return year, brood year or season
    coalesce(placed.date, sample.date) as date,  -- the row's date, if it has one
    age,                               -- age class, if the row has one
    quantity,                          -- the column that changed, such as fish or spawners
    old_value,                         -- the value before, in the column's unit
    new_value                          -- the value after; null if the row was removed
from placed
join load_log using (load_id)
left join stock using (stock_id)
left join sample using (sample_id)
left join site on site.site_id = coalesce(placed.site_id, sample.site_id)
