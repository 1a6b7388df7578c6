-- Equally likely curves, spread evenly through each fit's posterior. Yields come from these.
-- One row per fit and draw.
create table goal_draw (
    goal_fit_id integer not null,  -- identifies the fit
    draw integer not null,         -- numbers the fit's draws
    ln_alpha float not null,       -- productivity, with the correction if the basis is mean
    beta float not null,           -- density dependence, per fish
    s_msy float not null           -- spawners that give this curve's greatest yield (fish)
);
