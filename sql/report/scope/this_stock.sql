-- The stocks and groups being reported, members before their groups.
create or replace temp table this_stock as
select
    value ->> 'name' as stock,
    value ->> 'species' as species,
    value ->> 'fishery' as fishery,
    value ->> 'parent' as parent,
    (value ->> 'is_group')::boolean as is_group,
    (value ->> 'is_top')::boolean as is_top,
    key::integer as position
from json_each($rows::json)
