"""Fits one spawner-recruit model to one stock, and turns its draws into rows."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from weirhouse.extensions.hooks import Decline
from weirhouse.extensions.prints import prints_to_stderr
from weirhouse.goals import cautions
from weirhouse.goals.broods import Broods, Subject
from weirhouse.goals.model import GoalData, GoalModel, Posterior
from weirhouse.goals.result import Result
from weirhouse.species import line_step
from weirhouse.stats import Floats
from weirhouse.stats.spawner_recruit import (
    DEPLETION,
    Priors,
    Unresolved,
    best_range,
    quantiles,
    reference_points,
    representatives,
)
from weirhouse.wording import year_list

SLABS, EACH = 250, 16
"""So many draws are kept, which give any chance to within 0.003 of what all of them would."""
FEWEST_DRAWS = 2_000
RECENT_BROODS = 10
BETA_REACH = 20
"""Beta's prior ends where S_max would be the most spawners ever seen over this."""


class Failure(Exception):
    """A model raised, or gave back something that is not a posterior."""


def fit_curve(subject: Subject, model: GoalModel) -> Result:
    settings, broods = subject.settings, subject.broods(needs_recruits=True)
    data = _data(subject, broods)
    posterior = _posterior(model, data)
    ln_alpha, draws = _on_basis(posterior, settings.basis)
    summary = {name: quantiles(values) for name, values in draws.items()}
    bounds = {name: ends for name, ends in vars(data.priors).items() if name in draws and ends}

    kept = representatives(draws["s_msy"], ln_alpha, SLABS, min(EACH, len(ln_alpha) // SLABS))
    curves = {"ln_alpha": ln_alpha[kept], "beta": posterior.beta[kept]}
    suggested, *_ = chances = best_range(
        posterior.curve,
        curves["ln_alpha"],
        curves["beta"],
        settings.yield_share,
        settings.least_chance,
    )
    residuals = (
        np.log(data.recruits / data.spawners)
        + DEPLETION[posterior.curve](summary["beta"][1] * data.spawners)
        - summary["ln_alpha"][1]
    )
    drift = (
        None if posterior.productivity is None else posterior.productivity - summary["ln_alpha"][1]
    )
    flat = None
    if data.priors.capacity:
        without = replace(data, priors=_priors(subject, broods, with_capacity=False))
        flat = quantiles(_on_basis(_posterior(model, without), settings.basis)[1]["s_msy"])
    said = [
        *cautions.of_yield(subject, broods, draws["s_msy"][kept], chances[1:]),
        *cautions.of_priors(summary, bounds, flat),
        *(cautions.of_residuals(data.brood_years, residuals) if drift is None else ()),
        *cautions.of_data(subject, broods),
    ]
    found = {
        "model": model.name,
        "title": model.title or model.name,
        "description": model.description,
        "equation": model.equation,
        "version": model.version,
        "basis": settings.basis,
        "curve": posterior.curve,
        "period": None if drift is None else year_list(map(int, data.brood_years[data.period])),
        "suggested_lower": suggested and round(suggested[0]),
        "suggested_upper": suggested and round(suggested[1]),
        "yield_share": settings.yield_share,
        "least_chance": settings.least_chance,
        "peak_chance": chances[1],
        "peak_spawners": chances[2],
    }
    estimates = [
        (place, name, *values, *bounds.get(name, (np.nan, np.nan)))
        for place, (name, values) in enumerate(summary.items(), 1)
    ]
    by_brood = {"residual": residuals, "drift": drift, "score": posterior.scores}
    tables = {
        "goal_estimate": pd.DataFrame(
            estimates,
            columns=["place", "quantity", "p05", "p50", "p95", "prior_lower", "prior_upper"],
        ),
        "goal_draw": pd.DataFrame(
            curves | {"s_msy": draws["s_msy"][kept], "draw": range(len(kept))}
        ),
        "goal_fit_brood": pd.DataFrame(by_brood, broods.used.index, dtype=float),
    }
    return Result(subject, broods, found, said, tables)


def _data(subject: Subject, broods: Broods) -> GoalData:
    settings, years = subject.settings, broods["brood_year"]
    period = np.isin(years, settings.period or years[-RECENT_BROODS:])
    if not period.any():
        raise Decline(f"none of its usable broods is in the period {year_list(settings.period)}")
    is_one_line = len(set(years % 2)) == 1
    step = line_step(subject.stock.species) if is_one_line else 1
    return GoalData(
        subject.stock.name,
        subject.stock.species,
        years,
        broods["spawners"],
        broods["recruits"],
        (years - years[0]) / step,
        period,
        _priors(subject, broods, with_capacity=True),
        settings.draws,
        settings.seed,
    )


def _priors(subject: Subject, broods: Broods, with_capacity: bool) -> Priors:
    given, capacity = subject.settings.priors, subject.settings.capacity
    most_beta, lognormal = BETA_REACH / broods.most, None
    if capacity and with_capacity:
        lognormal = (capacity.s_max, np.sqrt(np.log1p(capacity.cv**2)))
        most_beta = max(most_beta, np.exp(4 * lognormal[1]) / capacity.s_max)
    beta = given.beta or (0, most_beta)
    return Priors(given.ln_alpha, beta, given.sigma, given.phi, given.drift, lognormal)


def _posterior(model: GoalModel, data: GoalData) -> Posterior:
    try:
        with prints_to_stderr():
            return _checked(model.fit(data), len(data.spawners))
    except Decline:
        raise
    except Unresolved:
        raise Decline("its broods lie too exactly on a curve, or too far from the priors") from None
    except (Exception, SystemExit) as error:  # It is a plugin's code.
        raise Failure(f"{type(error).__name__}: {error}".splitlines()[0]) from error


def _checked(posterior: Posterior, broods: int) -> Posterior:
    if not isinstance(posterior, Posterior):
        raise TypeError(f"fit() gave a {type(posterior).__name__}, not a Posterior")
    if posterior.curve not in DEPLETION:
        raise ValueError(f"its curve must be {' or '.join(DEPLETION)}")
    count = np.size(posterior.ln_alpha)
    if count < FEWEST_DRAWS:
        raise ValueError(f"it gave {count:,} draws, and {FEWEST_DRAWS:,} are needed")
    by_brood = {"scores": posterior.scores, "productivity": posterior.productivity}
    for size, arrays in ((count, _parameters(posterior)), (broods, by_brood)):
        for name, values in arrays.items():
            if values is not None and not (
                isinstance(values, np.ndarray)
                and values.shape == (size,)
                and np.isfinite(values).all()
            ):
                raise ValueError(f"its {name} must be an array of {size:,} finite numbers")
    if (posterior.beta <= 0).any() or (
        posterior.phi is not None and (abs(posterior.phi) >= 1).any()
    ):
        raise ValueError("every beta must be above 0, and every phi between -1 and 1")
    return posterior


def _parameters(posterior: Posterior) -> dict[str, Floats]:
    own = {"ln_alpha": posterior.ln_alpha, "beta": posterior.beta, "sigma": posterior.sigma}
    own |= {} if posterior.phi is None else {"phi": posterior.phi}
    return own | {name: values for name, values in posterior.others.items() if name not in own}


def _on_basis(posterior: Posterior, basis: str) -> tuple[Floats, dict[str, Floats]]:
    """Productivity on this basis, and the draws of every quantity that is reported."""
    ln_alpha, draws = posterior.ln_alpha, _parameters(posterior)
    if basis == "mean":
        variance = posterior.sigma**2 / (1 - draws.get("phi", 0) ** 2)
        ln_alpha = draws["ln_alpha_corrected"] = ln_alpha + variance / 2
    return ln_alpha, draws | reference_points(posterior.curve, ln_alpha, posterior.beta)
