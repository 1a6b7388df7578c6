-- Groups with figures of their own for years in which all their members have them too. The views
-- take the members' sum, but a stored forecast or leaflet may have counted both.
-- Severity: warning
with doubled as (
    select stock, species, 'returns' as series, return_year as year
    from stock_run
    semi join group_return_by_age using (stock, species, return_year)
    union all
    select stock, species, 'spawners', brood_year
    from spawning_escapement
    semi join group_spawners using (stock, species, brood_year)
)
select
    concat(stock, ' ', species) as subject,
    min(year) as year,
    format(
        'the group has {} of its own as well as its members'' in {}; their sum stands, but a '
        || 'stored forecast or leaflet may have counted the group twice: make it again',
        series,
        case
            when count(*) = 1 then min(year)::varchar
            else format('{} years of {}-{}', count(*), min(year), max(year))
        end
    ) as problem
from doubled
group by stock, species, series
order by subject, series
