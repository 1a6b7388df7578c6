"""From the members' forecasts to auto's, for every year at once: ages, then stocks, then groups."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from weirhouse.forecast.auto.configuration import Configuration
from weirhouse.forecast.auto.decline import decline_factor
from weirhouse.forecast.auto.members import Member
from weirhouse.forecast.auto.schedule import Schedule, Stretch
from weirhouse.forecast.auto.spread import (
    expected_error,
    expected_error_of_sum,
    log_errors,
    run_scales,
    run_signs,
)
from weirhouse.forecast.auto.weighting import blend, weigh
from weirhouse.species import line_step
from weirhouse.stats import Flags, Floats

FILLER = "mean"
"""A member's total takes this member's forecast for the ages that it declines, as --method does."""
JACKS = 0.1
"""Siblings that number this part of a forecast count as half a sight of its brood."""


@dataclass
class Series:
    """Forecasts of one age or total. Row 0 is auto's, then a row for each member; NaN for none."""

    points: Floats
    weights: Floats
    errors: Floats  # Each year's own, known only after it.
    expected: Floats  # The size of error to expect, from earlier ones.

    def answer_only(self) -> Series:
        return Series(*(rows[:1].copy() for rows in vars(self).values()))


Forecasts = dict[str | None, Series]
"""By age, with None for the total."""


@dataclass(frozen=True)
class Offer:
    """The members' points for one stretch, and what returned; NaN in a year that is excluded."""

    stretch: Stretch
    points: Floats
    actual: Floats
    siblings: Floats
    admitted: Flags  # False for a member that the plan sets aside.


@dataclass(frozen=True)
class StockForecasts:
    """One stock's forecasts, and what went into those of its whole run in each year."""

    forecasts: Forecasts
    decline: Floats  # The factor that the members' weighted forecast was multiplied by.
    signs: dict[str, Floats]
    scales: Floats  # Below the forecast, and above it.


class Ensemble:
    def __init__(self, members: Sequence[Member], configuration: Configuration) -> None:
        self.weighting, self.spread = configuration.weighting, configuration.spread
        self.decline = configuration.decline
        self.priors = np.array([member.weights for member in members])
        self.is_guest = np.array([member.is_guest for member in members])
        self.is_whole = np.array([not member.use.method.by_age for member in members])
        self.is_recent = np.array([False, *(member.use.family == "recent" for member in members)])
        self.filler = 1 + [member.use.label for member in members].index(FILLER)

    def stock(
        self, schedule: Schedule, offers: Sequence[Offer], runs: Floats, species: str
    ) -> StockForecasts:
        """One stock's forecasts. `runs` are those to judge its totals by."""
        if self.is_whole.any():
            offers = self._split_whole_runs(offers)
        shape, step = (1 + len(self.priors), len(schedule.years)), line_step(species)
        if not offers:
            return StockForecasts(
                {None: _empty(shape)}, np.ones(shape[1]), {}, np.ones((2, shape[1]))
            )
        forecasts = {offer.stretch.age: _empty(shape) for offer in offers}
        wanted = {age: np.zeros(shape[1], dtype=bool) for age in forecasts}
        usual_run, usual_age = self.spread.usual_run_error, self.spread.usual_age_error
        if species == "pink":
            usual_run = usual_age = self.spread.usual_pink_error
        answers, decline = self.corrected(offers, runs, step)
        seen = np.zeros(shape[1])
        for offer, (answer, weights) in zip(offers, answers, strict=True):
            age, years = offer.stretch.age, offer.stretch.years
            made = self._combined(offer, answer, weights, usual_run if age is None else usual_age)
            wanted[age] |= years
            for name, rows in vars(made).items():
                getattr(forecasts[age], name)[:, years] = rows[:, years]
            sight = offer.siblings / (offer.siblings + JACKS * answer + 1)
            seen += np.nan_to_num(answer * sight) * years
        total = self._sum_of_ages(list(forecasts.values()), np.array(list(wanted.values())))
        total.errors = log_errors(total.points, runs, self.spread)
        total.expected = expected_error(total.errors, usual_run, self.spread)
        forecasts[None] = total
        for series in forecasts.values():
            # With no siblings to go on, auto is taken to be no surer than recent years alone.
            unaided = np.fmax(series.expected[0], series.expected[self.is_recent].min(axis=0))
            series.expected[0, schedule.lacks_last_run] = unaided[schedule.lacks_last_run]
        seen /= total.points[0] + 1
        signs = run_signs(total.points, total.weights, seen, runs, step, self.spread)
        return StockForecasts(
            forecasts, decline, signs, run_scales(total.expected[0], signs, self.spread)
        )

    def corrected(
        self, offers: Sequence[Offer], runs: Floats, step: int
    ) -> tuple[list[tuple[Floats, Floats]], Floats]:
        """Auto's points and the members' weights for each offer, and the factor for a decline."""
        answers = [self._answer(offer) for offer in offers]
        years = np.array([offer.stretch.years for offer in offers])
        total = np.where(years, [points for points, _ in answers], 0.0).sum(axis=0)
        errors = log_errors(np.where(years.any(axis=0), total, np.nan), runs, self.spread)
        factor = decline_factor(errors, runs, step, self.decline)
        return [(points * factor, weights) for points, weights in answers], factor

    def group(self, stocks: Sequence[Forecasts]) -> Forecasts:
        """The sum of some stocks, in the years when each has a forecast; by age if each is aged."""
        total = self._sum_of_stocks([stock[None] for stock in stocks], np.sum)
        is_aged = ~np.isnan(total.points[0])
        for stock in stocks:
            by_age = [~np.isnan(s.points[0]) for age, s in stock.items() if age is not None]
            is_aged &= np.any(by_age, axis=0)
        forecasts: Forecasts = {None: total}
        for age in {age for stock in stocks for age in stock if age is not None}:
            parts = [stock[age].answer_only() for stock in stocks if age in stock]
            forecasts[age] = series = self._sum_of_stocks(parts, np.nansum)
            has_age = np.any([~np.isnan(part.points[0]) for part in parts], axis=0)
            series.points[:, ~(is_aged & has_age)] = np.nan
        return forecasts

    def _answer(self, offer: Offer) -> tuple[Floats, Floats]:
        points = np.where(offer.admitted[:, None], offer.points, np.nan)
        priors = self.priors[:, np.isnan(offer.siblings) * 1]
        weights = weigh(points, offer.actual, priors, self.is_guest, self.weighting)
        return blend(points, weights, self.weighting), weights

    def _combined(self, offer: Offer, answer: Floats, weights: Floats, usual: float) -> Series:
        points = np.vstack([answer, offer.points])
        errors = log_errors(points, offer.actual, self.spread)
        weights = np.vstack([np.full(len(answer), np.nan), weights])
        return Series(points, weights, errors, expected_error(errors, usual, self.spread))

    def _split_whole_runs(self, offers: Sequence[Offer]) -> list[Offer]:
        """A member that forecasts only whole runs takes its age shares from the others."""
        aged = [offer for offer in offers if offer.stretch.age is not None]
        parts = [self._answer(replace(o, admitted=o.admitted & ~self.is_whole))[0] for o in aged]
        own = [np.where(o.stretch.years, part, 0.0) for o, part in zip(aged, parts, strict=True)]
        total = np.sum(own, axis=0)
        split = [offer for offer in offers if offer.stretch.age is None]
        for offer, part in zip(aged, parts, strict=True):
            points = offer.points.copy()
            points[self.is_whole] *= part / np.where(total > 0, total, np.nan)
            split.append(replace(offer, points=points))
        return split

    def _sum_of_ages(self, ages: list[Series], wanted: Flags) -> Series:
        points = np.array([series.points for series in ages])
        has_own = ~np.isnan(points).all(axis=0)
        points[:, 1:] = np.where(np.isnan(points), points[:, [self.filler]], points)[:, 1:]
        points = np.where(wanted[:, None], points, 0.0)
        total = _empty(points.shape[1:])
        total.points = np.where(has_own, points.sum(axis=0), np.nan)
        total.weights = _mean_weights(np.array([series.weights for series in ages]), points[:, 0])
        return total

    def _sum_of_stocks(self, parts: list[Series], add: Callable[..., Floats]) -> Series:
        points, weights, errors, expected = (
            np.array([getattr(part, name) for part in parts]) for name in vars(parts[0])
        )
        total = _empty(points.shape[1:])
        total.points = add(points, axis=0)
        total.weights = _mean_weights(weights, points[:, 0])
        # A member that one stock lacks has no row here, and the other weights would not add up.
        total.weights[:, (np.isnan(total.points) & (total.weights > 0)).any(axis=0)] = np.nan
        for row in range(points.shape[1]):
            total.expected[row] = expected_error_of_sum(
                points[:, row], errors[:, row], expected[:, row], self.spread
            )
        return total


def _empty(shape: tuple[int, ...]) -> Series:
    return Series(*(np.full(shape, np.nan) for _ in range(4)))


def _mean_weights(weights: Floats, answers: Floats) -> Floats:
    """A member's weight in a total: its weights in the parts, averaged by the parts' sizes."""
    sized = weights * (answers[:, None] + 1e-9)
    with np.errstate(invalid="ignore"):
        mean = np.nansum(sized, axis=0) / np.nansum(sized, axis=(0, 1))
    return np.where(np.isnan(sized).all(axis=0), np.nan, mean)
