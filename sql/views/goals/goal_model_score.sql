-- Models compared by how well each predicts a brood from all the others. Only fits to the very same
-- broods are compared. A gap of less than twice its standard error is no evidence.
-- One row per stock, line, model and basis.
with scored as (
    select goal_fit_id, stock, species, line, model, basis, fingerprint, brood_year, score,
        sum(score) over (partition by goal_fit_id) as total
    from latest_goal_fit
    join goal_fit_brood using (goal_fit_id)
    where score is not null
),
compared as (
    select
        *,
        arg_max(score, total) over (partition by stock, species, line, fingerprint, brood_year)
            - score as gap
    from scored
)
select
    stock,
    species,
    model,
    basis,
    count(*) as broods,   -- how many broods were predicted
    sum(score) as score,  -- leave-one-out log predictive density of ln(R/S); higher is better
    sum(gap) as behind_best,                         -- the best model's score less this one's
    stddev(gap) * sqrt(count(*)) as standard_error,  -- of that gap
    fingerprint,
    line,
    goal_fit_id
from compared
group by goal_fit_id, stock, species, line, model, basis, fingerprint
