"""Whether the goal models' intervals hold the truth, and agree with an independent sampler."""

import numpy as np
import pandas as pd
from goal_checks import disagreement, goal_data, simulated
from measure import public_data

from weirhouse.goals.registry import Models
from weirhouse.stats.spawner_recruit import reference_points

STOCKS, STEPS = 1000, 4000
MODELS = [Models().make(name, {}) for name in ("ricker_ar1", "ricker_drift", "beverton_holt")]


def coverage(model):
    random, held = np.random.default_rng(14), []
    for _ in range(STOCKS):
        data, truth = simulated(model.name, random)
        fit = model.fit(data)
        drawn = {"ln_alpha": fit.ln_alpha, "beta": fit.beta, "sigma": fit.sigma}
        true = dict(zip(drawn, truth, strict=True))
        drawn["s_msy"] = reference_points(fit.curve, fit.ln_alpha, fit.beta)["s_msy"]
        true["s_msy"] = reference_points(fit.curve, *truth[:2])["s_msy"]
        held.append({name: 0.05 <= (drawn[name] < true[name]).mean() <= 0.95 for name in drawn})
    return pd.DataFrame(held).mean()


if __name__ == "__main__":
    print(f"Share of {STOCKS:,} simulated stocks whose 90% interval holds the truth:")
    print(
        pd.DataFrame({model.name: coverage(model) for model in MODELS[1:]}).T.round(3), flush=True
    )
    print("Largest gap to Metropolis at the 5th, 50th or 95th percentile, in posterior SDs:")
    for stock, rows in pd.read_csv(public_data() / "assessment/goal_inputs.csv").groupby("stock"):
        gappy = rows[~rows["brood_year"].isin([1966, 1975, 1976, 1977, 1990, 2001, 2002, 2014])]
        for label, used in (("whole", rows), ("8 missing", gappy)):
            data = goal_data(used["brood_year"], used["spawners"], used["recruits"])
            gaps = (f"{model.name} {disagreement(model, data, STEPS):.3f}" for model in MODELS)
            print(f"  {stock:<8} {label:<10}", *gaps, flush=True)
