-- The distribution of each whole run that was forecast, as equally likely runs: the chance of a
-- range is avg((fish >= a and fish < b)::integer). A run from before draws were stored has the
-- quantiles of its curve in run_distribution, so its stocks' draws are not to be added up.
-- One row per run, stock or group, return year and draw.
with from_curve as (
    select
        run_id,
        stock,
        species,
        return_year,
        draw::smallint as draw,
        greatest(
            (point + offset_fish) * ((draw + 0.5) / (1999.5 - draw)) ^ logistic_scale - offset_fish,
            0
        ) as fish
    from run_distribution, range(2000) as draws (draw)
    where not has_draws
),
combined as (
    select run_id, stock, species, return_year, draw, fish from forecast_draw
    union all
    select * from from_curve
)
select run_id, plan, kind, stock, species, return_year, draw, fish
from combined
join forecast_run using (run_id)
