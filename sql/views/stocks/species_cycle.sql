-- The species whose fish all return at one age, so that their runs fall into separate lines.
-- One row per species.
select
    'pink' as species,  -- species, in lower case
    2 as cycle          -- years from one generation to the next (years)
