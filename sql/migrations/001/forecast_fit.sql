-- The least-squares fit behind each forecast.
-- One row per run, stock, return year, method and age.
create table forecast_fit (
    run_id integer not null,         -- identifies the forecast run
    stock varchar not null,          -- name of the stock or group
    species varchar not null,        -- species, in lower case
    return_year integer not null,    -- year in which the adults come back
    method varchar not null,         -- the method's label in the plan
    age varchar,                     -- age class; null for the total
    n integer not null,              -- years fitted
    r double,                        -- correlation; the multiple correlation for several terms
    r_squared double,                -- share of the variation explained (0 to 1)
    residual_sd double,              -- residual standard deviation, on the fitted scale
    f double,                        -- F statistic of the regression
    p_value double,                  -- probability of so large an F by chance
    df_regression integer not null,  -- degrees of freedom of the regression
    df_residual integer not null,    -- residual degrees of freedom
    ss_regression double not null,   -- sum of squares explained
    ss_residual double not null      -- residual sum of squares
);
