"""Records what cross-validation says about a forecast: its errors, coverage and posterior."""

from __future__ import annotations

from dataclasses import asdict, replace

from weirhouse.forecast.hosting.host import Host
from weirhouse.forecast.planned.intervals import MIN_ERRORS, Trial, Trials
from weirhouse.forecast.record import Record, place
from weirhouse.forecast.results import Estimate, Note, StockResult, YearResult
from weirhouse.stats.distributions import (
    LogNormal,
    lognormal_highest_density,
    lognormal_probability,
)
from weirhouse.stats.least_squares import SingularFit
from weirhouse.stats.posterior import run_posterior


def add_cross_validation(
    record: Record, host: Host, results: YearResult, trials: Trials, year: int
) -> None:
    """Each left-out year with its interval, and the SD that the intervals come from."""
    for (stock, age), trial in trials.items():
        final = results[stock].final.get(age)
        spread = trial.spread(1.0, host.plan.interval.divisor)
        if final is None:
            continue
        if spread:
            name, sd = (
                ("log_sd", spread.log_sd) if isinstance(spread, LogNormal) else ("sd", spread.sd)
            )
            where = place(stock, year, "cross_validation", age)
            record.add("forecast_statistic", **where, statistic=name, value=sd)
        for left_out, (point, actual) in trial.pairs.items() if age is None else []:
            around = trial.spread(point, host.plan.interval.divisor)
            quantiles = around.quantiles(host.probabilities) if around else None
            estimate = Estimate(final.method, point, quantiles)
            record.add_estimate("cross_validation", stock, left_out, None, estimate, True)
            where = place(stock, left_out, "cross_validation", None)
            record.add("forecast_statistic", **where, statistic="held_out_run", value=actual)


def add_posterior(
    record: Record, host: Host, result: StockResult, trials: Trials, year: int
) -> None:
    """The posterior of one total, with its densest range and the ranges that the plan names."""
    trial = trials[result.stock, None]
    forecasts, runs = replace(trial, in_logs=True).arrays()
    point = result.final[None].point
    try:
        if len(runs) < MIN_ERRORS or point <= 0:
            raise SingularFit
        posterior = run_posterior(forecasts, runs, point)
    except SingularFit:
        message = f"there is no posterior: it needs {MIN_ERRORS} past runs and forecasts that vary"
        result.notes.append(Note("posterior", None, "warning", message))
        return
    parts = [trials.get((stock, None), Trial()) for stock in host.tree.below(result.stock)]
    if partial := sum(any(past not in part.pairs for part in parts) for past in trial.pairs):
        message = (
            f"{partial} of the {len(trial.pairs)} past runs behind the posterior lack some stocks, "
            "which draws it towards smaller runs"
        )
        result.notes.append(Note("posterior", None, "warning", message))
    for name, value in asdict(posterior).items():
        where = place(result.stock, year, "posterior", None)
        record.add("forecast_statistic", **where, statistic=name, value=value)
    shape = posterior.log_mean, posterior.log_sd
    densest = lognormal_highest_density(*shape, host.plan.interval.level)
    for lower, upper in (densest, *(host.plan.posterior.ranges if host.plan.posterior else ())):
        record.add(
            "forecast_posterior",
            stock=result.stock.name,
            species=result.stock.species,
            return_year=year,
            log_mean=posterior.log_mean,
            log_sd=posterior.log_sd,
            is_highest_density=(lower, upper) == densest,
            lower=lower,
            upper=upper,
            probability=lognormal_probability(*shape, lower, upper),
        )
