-- The points of the fitted relations, in panels, twelve to a page. The ages of a stock share one
-- spawner-return panel. Ages under 5% of their stock's forecast get no panel of their own.
with answers as (
    select
        stock,
        age,
        method,
        weight,
        max(point) filter (is_final) over (partition by stock, age)
            / nullif(max(point) filter (is_final) over (partition by stock), 0) as share
    from forecast_row
    join this_run using (run_id, species)
    where kind = 'forecast' and return_year = year
),
points as (
    select
        relation.*,
        position,
        title,
        place,
        coalesce(weight > 0, false) as is_used,
        case when x_label <> 'Spawners' then relation.age end as panel_age,
        x_label = 'Spawners' as is_spawner_return
    from forecast_relation as relation
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    join method_title using (run_id, method)
    join answers
        on answers.stock = relation.stock
        and answers.method = relation.method
        and answers.age is not distinct from relation.age
    where share >= 0.05
    qualify bool_or(is_used) over (partition by relation.stock, panel_age, x_label, y_label)
),
in_panels as (
    select
        points.*,
        dense_rank() over (
            partition by is_spawner_return order by position, panel_age, x_label, y_label
        ) as panel
    from points
)
select
    dense_rank() over (order by not is_spawner_return, (panel - 1) // 12) as page,
    panel,
    is_spawner_return,
    stock,
    panel_age,
    concat(method, age) as method,
    title,
    is_used,
    x_label,
    y_label,
    part,
    x,
    y
from in_panels
order by page, panel, not is_used, place, age, x, y, part
