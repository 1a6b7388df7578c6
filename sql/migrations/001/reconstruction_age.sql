-- Each stock's return by age, under each of the plan's methods.
-- One row per reconstruction, method, stock and age.
create table reconstruction_age (
    reconstruction_id integer not null,  -- identifies the reconstruction
    method varchar not null,             -- fishery_scale, subtraction or modified_subtraction
    is_used boolean not null,            -- whether these figures went into the brood table
    stock varchar not null,              -- name of the stock
    age varchar not null,                -- age class; empty if not aged, or its class is not known
    fish double not null,                -- the return; an uncapped remainder may be negative (fish)
    uncapped double not null             -- the return before any cap (fish)
);
