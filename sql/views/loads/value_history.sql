-- Numbers that a later load replaced or removed. The whole rows are in revision.
-- One row per load and number changed.
with named_values as (
    select
        load_id,
        table_name,
        row_key,
        old_row,
        new_row,
        unnest(json_keys(old_row)) as quantity
    from revision
),
compared as (
    select
        load_id,
        table_name,
        old_row,
        quantity,
        try_cast(json_extract_string(old_row, quantity) as double) as old_value,
        try_cast(json_extract_string(new_row, quantity) as double) as new_value
    from named_values
    where not ends_with(quantity, '_id')
        and not list_contains(json_keys(row_key), quantity)
        and json_type(old_row, quantity) in ('DOUBLE', 'BIGINT', 'UBIGINT', 'NULL')
),
placed as (
    select
        load_id,
        table_name,
        quantity,
        old_value,
        new_value,
        json_extract_string(old_row, 'stock_id')::integer as stock_id,
        json_extract_string(old_row, 'site_id')::integer as site_id,
        json_extract_string(old_row, 'sample_id')::integer as sample_id,
        json_extract_string(old_row, 'species') as species,
        coalesce(
            json_extract_string(old_row, 'return_year'),
            json_extract_string(old_row, 'brood_year'),
            json_extract_string(old_row, 'year')
        )::integer as year,
        json_extract_string(old_row, 'date')::date as date,
        nullif(json_extract_string(old_row, 'age'), '') as age
    from compared
    where old_value is distinct from new_value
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
