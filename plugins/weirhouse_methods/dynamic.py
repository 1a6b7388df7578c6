"""A return from several predictors at once, with shrunken slopes and a level that drifts."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from weirhouse.plugin import (
    Decline,
    Flags,
    Floats,
    Forecast,
    Known,
    Method,
    earlier,
    from_hindcast,
    parse_age,
    rolling_mean,
    setting,
)

Predictor = Literal[
    "sibling", "second_sibling", "smolt_year", "cycle", "short_cycle", "spawners", "next_spawners"
]
Situation = Literal["after_adults", "after_jacks", "no_sibling", "unaged", "pink"]
SITUATIONS: tuple[Situation, ...] = ("after_adults", "after_jacks", "no_sibling", "unaged", "pink")
JACKS = 0.1
"""Siblings that are fewer than this part of the older age are counted as jacks."""
MEMORY = 0.95
"""The discount on the mean by which each count is divided."""
FREE = 1e3
"""A variance large enough to leave the starting level to the data."""
USUAL_SLOPES: dict[Situation, dict[Predictor, float]] = {
    "after_adults": {"sibling": 0.45, "cycle": 0.2, "spawners": 0.15},
    "after_jacks": {"sibling": 0.3, "cycle": 0.2, "spawners": 0.5},
    "no_sibling": {"cycle": 0.2, "spawners": 0.4},
    "unaged": {"cycle": 0.2, "spawners": 0.2, "next_spawners": 0.2},
    "pink": {"spawners": 0.4},
}


@dataclass(frozen=True)
class Equations:
    """What each year's fit needs. The first axis is the year; in the others, 0 is the return."""

    first: int  # The place of the first of these years in `Known.years`.
    names: list[Predictor]  # Those that the stock has.
    scale: Floats  # The mean return that the year's counts were divided by.
    situation: np.ndarray  # A place in SITUATIONS.
    products: Floats  # Cross-products over the earlier years, with the level taken out.
    levels: Floats  # Where the earlier years leave the level of each variable.
    predictors: Floats  # Their values in the year itself.


@dataclass(frozen=True)
class Scaled:
    """The counts over each year's means. Axes: variable, year being forecast, year observed."""

    scale: Floats  # The mean return.
    relative: Floats
    mask: Floats  # 1 where the variable has a count, and a part in that year's fit.
    past: Floats  # 1 where the year observed is earlier, in the same line, and has a return.
    averaging: Floats  # The weights of each predictor's mean over those years.


class DynamicRegression(Method):
    """g(R[t]) = level[t] + sum of b[j] g(x[j, t]) + noise, with each b[j] drawn towards a prior."""

    name = "dynamic_regression"
    title = "Dynamic regression"
    description = r"""The return $R$ of one age is regressed on several predictors $x_j$ at once:
        its younger siblings, the fish that went to sea with it, its return a generation ago and,
        where they were counted, its parents. Each count is divided by its recent mean and put
        through $g$, a logarithm or a root with an offset that allows zeros. The level $\mu$
        drifts, and good and poor spells $u$ fade over a few years. The slopes are drawn towards
        values usual in other stocks, so a short record leans on those and a long one on its
        own."""
    equation = r"g(R_y) = \mu_y + u_y + \sum_j \beta_j\, g(x_{j,y}) + \varepsilon_y"
    family = "dynamic"

    slopes: dict[Situation, dict[Predictor, float]] = setting(
        USUAL_SLOPES, "The predictors and their prior slopes, in each situation"
    )
    shrinkage: float = setting(15.0, "Precision of those priors, relative to the noise", gt=0)
    power: float = setting(0.0, "The transformation: 0 for logs, 0.5 for square roots", ge=0, le=1)
    offset: float = setting(0.3, "Added to the return, as a part of its mean", gt=0)
    predictor_offset: float = setting(0.2, "Added to each predictor, as a part of its mean", gt=0)
    drift: float = setting(0.03, "Yearly variance of the level, relative to the noise", ge=0)
    spells: float = setting(1.0, "Variance of the spells, relative to the noise", ge=0)
    persistence: float = setting(0.6, "Part of a spell that lasts into the next year", ge=0, lt=1)
    needs_spawners: bool = setting(False, "Whether to decline with no count of the parents")

    def forecast(self, known: Known) -> Forecast:
        if self.needs_spawners and np.isnan(known.spawners(known.generation)[known.now]):
            raise Decline(f"there is no count of spawners in {known.year - known.generation}")
        return from_hindcast(known, self.hindcast(known), "there are no earlier returns to fit")

    def hindcast(self, known: Known) -> Floats:
        points = np.full(len(known.years), np.nan)
        has_parents = ~np.isnan(known.spawners(known.generation))
        if self.needs_spawners and not has_parents.any():
            return points
        if fit := self.equations(known):
            priors = [[self.slopes.get(s, {}).get(p, 0.0) for p in fit.names] for s in SITUATIONS]
            pull = self.shrinkage * np.array(priors)[fit.situation]
            left = fit.products[:, 1:, 1:] + self.shrinkage * np.eye(len(fit.names))
            slopes = np.linalg.solve(left, (fit.products[:, 1:, 0] + pull)[..., None])[..., 0]
            fitted = fit.levels[:, 0] + (slopes * (fit.predictors - fit.levels[:, 1:])).sum(axis=1)
            points[fit.first :] = fit.scale * self._untransformed(fitted)
        return np.where(has_parents, points, np.nan) if self.needs_spawners else points

    def equations(self, known: Known) -> Equations | None:
        """Generalised least squares for all years at once. Each divides by its own means."""
        returns = known.usable_response()
        if np.isnan(returns).all():
            return None
        first = int((~np.isnan(returns)).argmax())
        offered = predictors(known)
        wanted = {name for slopes in self.slopes.values() for name in slopes}
        names = [name for name, x in offered.items() if name in wanted and (x > 0).any()]
        counts = np.array([returns, *(offered[name] for name in names)])[:, first:]
        scaled = _scaled(counts.tobytes(), len(counts), known.line_step)

        # From here the axes are the variable, the year being forecast, and the year observed.
        offsets = np.array([self.offset] + [self.predictor_offset] * len(names))[:, None, None]
        values = self.transformed(scaled.relative, offsets)
        # So that a gap in a predictor stands at its mean.
        values[1:] -= np.einsum("vyt,vyt->vy", values[1:], scaled.averaging)[:, :, None]
        values *= scaled.mask

        seen = ~np.isnan(counts[0])
        whiten, carry = _filter(
            seen.tobytes(), known.line_step, self.drift, self.spells, self.persistence
        )
        innovations = (values.reshape(-1, len(seen)) @ whiten.T).reshape(values.shape)
        innovations *= scaled.past
        innovations = innovations.transpose(1, 0, 2)
        weights = earlier(len(seen), MEMORY, known.line_step)
        return Equations(
            first,
            names,
            scaled.scale,
            _situations(known, counts[0], offered["sibling"][first:], weights),
            innovations @ innovations.transpose(0, 2, 1),
            np.einsum("vyt,yt->yv", values, carry),
            np.einsum("vyy->yv", values[1:]),
        )

    def transformed(self, relative: Floats, offset: Floats | float) -> Floats:
        shifted = relative + offset
        if not self.power:
            return np.log(shifted, out=shifted)
        shifted **= self.power
        shifted -= 1
        shifted /= self.power
        return shifted

    def _untransformed(self, values: Floats) -> Floats:
        if self.power:
            shifted = np.maximum(1 + self.power * values, 0) ** (1 / self.power)
        else:
            shifted = np.exp(values)
        return np.maximum(shifted - self.offset, 0)


def predictors(known: Known) -> dict[Predictor, Floats]:
    """Each by the return year that it predicts."""
    age, generation = parse_age(known.age or ""), known.generation
    nothing = np.full(len(known.years), np.nan)
    one, two = age.younger(1), age.younger(2)
    at_sea = one and one.ocean is not None and f"x.{one.ocean}"
    is_dated = known.total_age is not None
    return {
        "sibling": known.returns(one.label, lag=1) if one else nothing,
        "second_sibling": known.returns(two.label, lag=2) if two else nothing,
        "smolt_year": known.returns(at_sea, lag=1) if at_sea else nothing,
        "cycle": known.returns(known.age, lag=generation),
        "short_cycle": nothing if is_dated else known.returns(known.age, lag=generation - 1),
        "spawners": known.spawners(generation),
        "next_spawners": nothing if known.line_step > 1 else known.spawners(generation - 1),
    }


@lru_cache(maxsize=4)
def _scaled(table: bytes, variables: int, step: int) -> Scaled:
    """No setting enters here, so an ensemble's several regressions share it."""
    counts = np.frombuffer(table).reshape(variables, -1)
    count, seen = counts.shape[1], ~np.isnan(counts)
    weights = earlier(count, MEMORY, step)
    scales = rolling_mean(counts, weights + np.eye(count) / MEMORY)
    scales[0] = rolling_mean(counts[0], weights)
    past = 1.0 * (weights > 0) * seen[0]
    pairs = seen @ past.T
    present = (scales > 0) & (pairs > 0)
    present[1:] &= seen[1:]
    inverse = np.divide(1, scales, out=np.zeros_like(scales), where=present)
    relative = inverse[:, :, None] * np.where(seen, counts, 0)[:, None]
    mask = 1.0 * present[:, :, None] * seen[:, None, :]
    return Scaled(
        scales[0], relative, mask, past, mask[1:] * past / np.maximum(pairs[1:, :, None], 1)
    )


def _situations(known: Known, returns: Floats, siblings: Floats, weights: Floats) -> np.ndarray:
    if known.line_step > 1:
        return np.full(len(returns), SITUATIONS.index("pink"))
    if not known.age and not known.total_age:
        return np.full(len(returns), SITUATIONS.index("unaged"))
    younger, older = rolling_mean(np.array([siblings, returns]), weights)
    adults, jacks, none = map(SITUATIONS.index, ("after_adults", "after_jacks", "no_sibling"))
    has_sibling = (younger > 0) & ~np.isnan(siblings)
    return np.where(has_sibling, np.where(younger < JACKS * older, jacks, adults), none)


@lru_cache(maxsize=32)
def _filter(
    has_return: bytes, step: int, drift: float, spells: float, persistence: float
) -> tuple[Floats, Floats]:
    """The filter of the level and spells. Years `step` apart form a line, apart from the others."""
    seen = np.frombuffer(has_return, dtype=bool)
    time = np.arange(len(seen))
    signal = FREE + drift * np.minimum.outer(time, time)
    signal += spells * persistence ** np.abs(np.subtract.outer(time, time))
    signal *= np.equal.outer(time % step, time % step)
    return kalman_matrices(signal, seen)


def kalman_matrices(signal: Floats, seen: Flags) -> tuple[Floats, Floats]:
    """The Kalman filter of a signal with this covariance in unit noise, as triangular matrices.

    The first turns a series into its standardised one-step errors, and the second into its one-step
    forecasts. A leading axis may hold several signals.
    """
    observed = signal * np.outer(seen, seen) + np.eye(len(seen))
    whiten = np.tril(np.linalg.inv(np.linalg.cholesky(observed))) * seen
    return whiten, np.tril(signal @ whiten.swapaxes(-1, -2), -1) @ whiten


METHODS = [DynamicRegression]
