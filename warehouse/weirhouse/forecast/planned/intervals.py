"""Intervals from a plan's own past errors, by leave-one-out cross-validation or by hindcast."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from weirhouse.forecast.combine import add_quantiles
from weirhouse.forecast.hosting.history import COVERAGE
from weirhouse.forecast.hosting.host import Host
from weirhouse.forecast.planned.membership import Membership
from weirhouse.forecast.results import Estimate, Note, StockResult, YearResult
from weirhouse.stats import Floats
from weirhouse.stats.distributions import LogNormal, Normal
from weirhouse.store.tree import Stock

MIN_ERRORS = 5
HINDCAST_YEARS = 30


@dataclass
class Trial:
    """Forecasts of past years, each with what came back: year -> (forecast, actual)."""

    pairs: dict[int, tuple[float, float]] = field(default_factory=dict)
    in_logs: bool = True

    def arrays(self) -> tuple[Floats, Floats]:
        """Forecasts and actual runs; in logs, only the years in which both are above zero."""
        both = np.array(list(self.pairs.values())).reshape(-1, 2)
        both = both[(both > 0).all(axis=1)] if self.in_logs else both
        return both[:, 0], both[:, 1]

    def spread(self, point: float, divisor: str) -> Normal | LogNormal | None:
        """The root mean square error, uncentred, with Student's t for n - 1 degrees of freedom."""
        forecast, actual = self.arrays()
        errors = np.log(forecast / actual) if self.in_logs else forecast - actual
        if len(errors) < MIN_ERRORS:
            return None
        lost = {"n": 0, "n-1": 1, "n-2": 2}[divisor]
        sd = math.sqrt(errors @ errors / (len(errors) - lost))
        return (LogNormal if self.in_logs else Normal)(point, sd, len(errors) - 1)


Trials = dict[tuple[Stock, str | None], Trial]


def leave_one_out(host: Host, results: YearResult, year: int) -> Trials:
    """Predict each earlier year from all the others, with the methods chosen for `year`."""
    trials: Trials = {}
    for stock in host.tree.leaves:
        result = results[stock]
        own = {age: _leave_out_age(host, result, age, year) for age in result.chosen}
        if own and None not in own:
            past = host.histories[stock].before(year)
            returns = {age: past.returns(age) for age in own}
            own[None] = _sum_of_ages(own, returns, int(host.histories[stock].years[0]))
        trials.update({(stock, age): trial for age, trial in own.items()})
    for group in host.tree.groups:
        # As in Otis (1997): a year sums whichever members have a result, on both sides.
        members = [trials.get((child, None), Trial()) for child in host.tree.children(group)]
        trials[group, None] = Trial(_added(members))
    return trials


def _leave_out_age(host: Host, result: StockResult, age: str | None, year: int) -> Trial:
    chosen, history = result.chosen[age], host.histories[result.stock]
    spreads = [outcome.forecast.distribution for outcome, _ in chosen if outcome.forecast]
    trial = Trial(in_logs=not all(isinstance(spread, Normal) for spread in spreads))
    actual = history.before(year).returns(age)
    keeps_zeros = age is not None or not trial.in_logs  # An age's zeros are part of the total.
    for index in np.flatnonzero(actual >= 0 if keeps_zeros else actual > 0) if chosen else []:
        left_out, point = int(history.years[index]), 0.0
        for outcome, weight in chosen:
            use = outcome.use
            known = host.known(use, result.stock, age, left_out, before=year)
            forecast = None if known.is_excluded else host.call(use, known).forecast
            if forecast is None:
                break
            point += weight * forecast.point
        else:
            if point > 0 or keeps_zeros:
                trial.pairs[left_out] = (point, float(actual[index]))
    return trial


def _sum_of_ages(
    ages: dict[str | None, Trial], returns: dict[str | None, Floats], first_year: int
) -> Trial:
    """The years in which the ages that were predicted make up nearly all of the record.

    Any other age takes its mean over the other years, so that a rare one does not cost the year.
    """
    total = Trial(in_logs=any(trial.in_logs for trial in ages.values()))
    fish = {age: float(np.nansum(returns[age])) for age in ages}
    for year, (point, actual) in _added(list(ages.values())).items():
        lacking = [age for age, trial in ages.items() if year not in trial.pairs]
        if sum(fish[age] for age in lacking) > (1 - COVERAGE) * sum(fish.values()):
            continue
        for age in lacking:
            others = np.delete(returns[age], year - first_year)
            point += float(np.nansum(others) / max(1, np.isfinite(others).sum()))
            actual += float(np.nan_to_num(returns[age][year - first_year]))
        if min(point, actual) > 0 or not total.in_logs:
            total.pairs[year] = (point, actual)
    return total


def _added(parts: list[Trial]) -> dict[int, tuple[float, float]]:
    """Each year's sums over the parts that have a result in it."""
    sums = {}
    for year in sorted({year for part in parts for year in part.pairs}):
        pairs = [part.pairs[year] for part in parts if year in part.pairs]
        sums[year] = (sum(pair[0] for pair in pairs), sum(pair[1] for pair in pairs))
    return sums


def earlier_hindcasts(host: Host, hindcast: Callable[[int], YearResult], year: int) -> Trials:
    """The plan's answers for the years before `year`, each from the data known at its time."""
    trials: Trials = {}
    returns = cache(Membership(host).returns)
    for earlier in range(year - HINDCAST_YEARS, year):
        for stock, result in hindcast(earlier).items():
            for age, estimate in result.final.items():
                if (actual := returns(stock, age, year).get(earlier)) is not None:
                    trial = trials.setdefault((stock, age), Trial())
                    trial.pairs[earlier] = (estimate.point, actual)
    return trials


def set_intervals(host: Host, results: YearResult, trials: dict[str, Trials]) -> None:
    """Give the answers the intervals that the plan asks for. `trials` is by interval method."""
    interval = host.plan.interval
    if interval.method != "model":
        for stock in host.tree.leaves:
            for age, estimate in results[stock].final.items():
                trial = trials[interval.method].get((stock, age), Trial())
                _apply(host, trial, estimate, results[stock], age)
    for group in host.tree.groups:
        result = results[group]
        for estimate in result.final.values():
            estimate.quantiles = add_quantiles((p.estimate.quantiles, 1.0) for p in estimate.parts)
        if None in result.final and trials:
            _set_total(host, result, trials)


def _set_total(host: Host, result: StockResult, trials: dict[str, Trials]) -> None:
    """The total takes the interval asked for, and the other ways of finding it stand beside it."""
    total = result.final[None]
    ways = [total.scaled("sum_of_bounds", 1.0)]
    for method, by_stock in trials.items():
        ways.append(Estimate(method, total.point))
        _apply(host, by_stock.get((result.stock, None), Trial()), ways[-1], result, None)
    for way in ways:
        result.others.append((None, way))
        if way.method == host.plan.interval.total:
            total.quantiles = way.quantiles
            total.parts = total.parts if way is ways[0] else []


def _apply(
    host: Host, trial: Trial, estimate: Estimate, result: StockResult, age: str | None
) -> None:
    spread = trial.spread(estimate.point, host.plan.interval.divisor)
    estimate.quantiles = spread.quantiles(host.probabilities) if spread else None
    estimate.parts = []
    if spread is None:
        message = f"there is no interval, because it takes {MIN_ERRORS} past errors to make one"
        result.notes.append(Note(estimate.method, age, "warning", message))
