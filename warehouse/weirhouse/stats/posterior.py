"""The Bayesian posterior of a run, given its forecast (Otis 1997, equations 13-19)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from weirhouse.stats import Floats
from weirhouse.stats.least_squares import SingularFit, least_squares


@dataclass(frozen=True)
class Posterior:
    """Three normal distributions of the natural log of the run."""

    prior_log_mean: float
    prior_log_sd: float
    likelihood_log_mean: float
    likelihood_log_sd: float
    log_mean: float
    log_sd: float


def run_posterior(past_forecasts: Floats, past_runs: Floats, forecast: float) -> Posterior:
    """The prior is the past runs; the likelihood regresses them on their forecasts, in logs."""
    log_runs = np.log(past_runs)
    fit = least_squares(np.log(past_forecasts), log_runs)
    if not fit.ss_residual:
        raise SingularFit
    prior_mean, prior_sd = float(log_runs.mean()), float(log_runs.std(ddof=1))
    mean = float(fit.predict(np.array([math.log(forecast)])))
    leverage = (mean - prior_mean) ** 2 / float(((log_runs - prior_mean) ** 2).sum())
    sd = fit.residual_sd * math.sqrt(1 + 1 / fit.n + leverage)
    precision = prior_sd**-2 + sd**-2
    posterior_mean = (prior_mean / prior_sd**2 + mean / sd**2) / precision
    return Posterior(prior_mean, prior_sd, mean, sd, posterior_mean, precision**-0.5)
