-- The splits that lead from the whole run down to each of its parts.
-- One row per reconstruction, part and split on the way to it.
with recursive sides as (
    select reconstruction_id, split, parent, first_part as part, false as is_second from run_split
    union all
    select reconstruction_id, split, parent, second_part, true from run_split
),
paths as (
    select reconstruction_id, part, split, is_second, parent from sides
    union all
    select paths.reconstruction_id, paths.part, sides.split, sides.is_second, sides.parent
    from paths
    join sides on sides.reconstruction_id = paths.reconstruction_id and sides.part = paths.parent
)
select
    reconstruction_id,
    part,      -- a stock, or a run that is split further
    split,
    is_second  -- whether the way to the part goes through the split's second side
from paths
