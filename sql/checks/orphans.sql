-- Rows that point to a row that is not there. Views leave them out without a word.
-- It is run once for each pointer: the column $pointer of $child, to the column $key of $parent.
-- Severity: error
with pointing (target) as (
    select columns(lambda name: name = $pointer) from query_table($child)
),
present (target) as (
    select columns(lambda name: name = $key) from query_table($parent)
)
select
    $child as subject,
    null::integer as year,
    format(
        '{} {} is not in {} (rows: {:,})', $pointer, target::varchar, $parent, count(*)
    ) as problem
from pointing
anti join present using (target)
where target is not null and not ($pointer = 'stock_id' and target::varchar = '0')  -- All stocks.
group by target
order by target
