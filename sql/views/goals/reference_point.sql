-- Parameters and reference points of the newest fits. The basis changes the reference points, and
-- not ln_alpha: the mean basis adds ln_alpha_corrected. A model has only the quantities that apply.
-- One row per stock, line, model, basis and quantity.
select
    stock,
    species,
    model,
    basis,
    quantity,
    p05,
    p50,
    p95,
    case when p05 > 0 and p95 / p05 < 1e9 then sqrt(exp(pow(ln(p95 / p05) / 3.29, 2)) - 1) end
        as cv,  -- coefficient of variation of a lognormal with this 90% interval
    line,
    goal_fit_id
from latest_goal_fit
join goal_estimate using (goal_fit_id)
