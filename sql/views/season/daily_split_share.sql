-- Each method's curve, polynomial or constant, worked out for every day of the season.
-- One row per reconstruction, split, method and reference date.
with days as (
    select
        reconstruction_id,
        make_date(year, 1, 1) - 1 as eve,  -- Days go on counting past New Year.
        first_date + unnest(range(last_date - first_date + 1))::integer as date
    from latest_reconstruction
    join season_run using (fishery, species, year)
),
centred as (
    select
        split_method.*,
        date,
        date - eve - origin as t,
        least(greatest(date - eve, first_day), last_day) - origin as held
    from split_method
    join days using (reconstruction_id)
),
curves as (
    select
        centred.*,
        case form
            when 'logistic' then 1 / (1 + exp(least(-c1 * t, 700)))
            when 'polynomial' then least(1, greatest(0, c0 + held * (c1 + held * (c2 + held * c3))))
        end as share
    from centred
)
select
    reconstruction_id,
    split,
    method,
    weight,
    date,  -- date at the reference point
    coalesce(share, catch_share) as catch_share,  -- the second part's share of the catch (0 to 1)
    coalesce(share, escapement_share) as escapement_share  -- and of the escapement (0 to 1)
from curves
