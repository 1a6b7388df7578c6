-- The shares of a stock's record by which its runs and broods are judged complete.
-- One row per warehouse.
select
    0.95 as least_coverage,  -- what the ages that have values must make up (0 to 1)
    0.05 as least_notation   -- below this, a notation of ages is a stray (0 to 1)
