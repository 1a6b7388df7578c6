"""The posterior of a spawner-recruit curve, drawn directly, and its reference points.

    ln(R / S) = a - depletion(b S) + e,    e ~ N(0, sigma^2 C(theta))

Given b, sigma and theta, a is a truncated normal and can be integrated out. So a grid over those
three is weighed, cells are drawn by weight, and a is drawn exactly. There is no Markov chain.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from weirhouse.stats import Floats

Bounds = tuple[float, float]
Covariance = Callable[[Floats], Floats]
"""From k values of theta to k matrices, each with a row and a column for every brood."""

DEPLETION: dict[str, Callable[[Floats], Floats]] = {
    "ricker": lambda x: x,
    "beverton_holt": np.log1p,
}
COARSE = (24, 18, 18)
"""Cells of b, theta and sigma in the grids that find where the posterior lies."""
FINE = (96, 48, 40)
MOST_PASSES = 25
SETTLED = 0.25
"""How near two grids' log evidence must be. One that has missed the peak is out by far more."""
NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class Priors:
    """Uniform between these bounds, but that `capacity` makes 1 / beta lognormal within them."""

    ln_alpha: Bounds
    beta: Bounds
    sigma: Bounds
    phi: Bounds
    drift: Bounds
    capacity: tuple[float, float] | None = None  # Its median, and the SD of its log.


class Draws(NamedTuple):
    ln_alpha: Floats
    beta: Floats
    sigma: Floats
    theta: Floats
    scores: Floats  # For each brood, the log density of its ln(R / S) given all the others.


def draw_curve(
    spawners: Floats,
    recruits: Floats,
    priors: Priors,
    count: int,
    random: np.random.Generator,
    *,
    curve: str = "ricker",
    covariance: Covariance | None = None,
    theta: Bounds = (0.0, 0.0),
) -> Draws:
    """`count` draws, in no useful order. With no `covariance`, the errors are independent."""
    covariance = covariance or (lambda values: np.eye(len(spawners))[None])
    log_ratio, depletion = np.log(recruits / spawners), DEPLETION[curve]

    def grid(edges: list[Floats]) -> _Grid:
        return _Grid(
            edges, lambda b: log_ratio + depletion(b[:, None] * spawners), covariance, priors
        )

    beta = priors.beta
    if priors.capacity:  # The first axis is then ln b.
        median, log_sd = priors.capacity
        beta = (np.log(beta[0] or min(1 / median, beta[1]) / np.exp(10 * log_sd)), np.log(beta[1]))
    bounds = (beta, theta, priors.sigma)
    found = grid(
        [
            np.linspace(*ends, n + 1 if ends[0] < ends[1] else 2)
            for ends, n in zip(bounds, COARSE, strict=True)
        ]
    )
    for _ in range(MOST_PASSES):
        last, found = found, grid(found.finer_edges(COARSE))
        if found.is_resolved and abs(found.log_evidence - last.log_evidence) < SETTLED:
            fine = grid(found.finer_edges(FINE))
            if abs(fine.log_evidence - found.log_evidence) < SETTLED:
                return Draws(*fine.draw(count, random), found.scores())
    raise Unresolved


class Unresolved(ArithmeticError):
    """The grids did not settle, as when the data lie exactly on a curve."""


class _Grid:
    """The posterior over cells of b, theta and sigma, which are its axes in that order."""

    def __init__(
        self,
        edges: list[Floats],
        undepleted: Callable[[Floats], Floats],
        covariance: Covariance,
        priors: Priors,
    ) -> None:
        self.edges, self.undepleted, self.priors = edges, undepleted, priors
        first, theta, self.sigma = ((ends[1:] + ends[:-1]) / 2 for ends in edges)
        beta = self._beta(first)
        matrices = covariance(theta)
        self.precision = np.linalg.inv(matrices)
        self.log_det = np.linalg.slogdet(matrices)[1]
        self.weights = self.precision.sum(axis=2)  # Of each brood, in the estimate of a.
        self.information = self.weights.sum(axis=1)
        self.a = self._estimate(beta)
        errors = undepleted(beta)[:, None, :] - self.a[:, :, None]
        self.pulls = (errors.swapaxes(0, 1) @ self.precision).swapaxes(0, 1)
        self.squares = (errors * self.pulls).sum(axis=2)

        widths = [np.log(np.diff(e)) if len(e) > 2 else np.zeros(1) for e in edges]
        if priors.capacity:
            median, log_sd = priors.capacity
            widths[0] = widths[0] - (np.log(beta * median) / log_sd) ** 2 / 2
        self.log_prior = widths[0][:, None, None] + widths[1][:, None] + widths[2]
        self.broods = errors.shape[2]
        log_mass = self.log_prior + self._log_likelihood(
            self.a, self.squares, self.information, self.log_det, self.broods
        )
        self.log_evidence = _log_total(log_mass, (0, 1, 2))
        self.mass = np.exp(log_mass - self.log_evidence)

    def _beta(self, places: Floats) -> Floats:
        return np.exp(places) if self.priors.capacity else places

    def _estimate(self, beta: Floats) -> Floats:
        """The generalised least squares estimate of a, for each b and theta."""
        return self.undepleted(beta) @ self.weights.T / self.information

    def _log_likelihood(
        self, a: Floats, squares: Floats, information: Floats, log_det: Floats, broods: int
    ) -> Floats:
        """With a integrated over its prior. It gains a last axis, for sigma."""
        a, squares, information, log_det = (
            x[..., None] for x in (a, squares, information, log_det)
        )
        far, near, _ = _standard_bounds(a, self.sigma / np.sqrt(information), self.priors.ln_alpha)
        return (
            _log_chance(far, near)
            - (broods - 1) * np.log(np.sqrt(2 * np.pi) * self.sigma)
            - (log_det + np.log(information) + squares / self.sigma**2) / 2
        )

    def _margin(self, axis: int) -> Floats:
        return self.mass.sum(axis=tuple({0, 1, 2} - {axis}))

    @property
    def is_resolved(self) -> bool:
        return all(len(m) == 1 or m.max() < 0.5 for m in map(self._margin, range(3)))

    def finer_edges(self, counts: tuple[int, ...]) -> list[Floats]:
        return [
            _crowded(edges, self._margin(axis), count) if len(edges) > 2 else edges
            for axis, (edges, count) in enumerate(zip(self.edges, counts, strict=True))
        ]

    def draw(
        self, count: int, random: np.random.Generator
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """Cells are taken at even steps through the mass, which is steadier than at random."""
        from scipy.special import log_ndtr, ndtri_exp

        along = self.mass.cumsum()
        taken = np.searchsorted(along, (np.arange(count) + random.random()) / count * along[-1])
        cells = np.unravel_index(taken, self.mass.shape)
        within = random.random((3, count))
        first, theta, sigma = (
            edges[cell + 1] - np.diff(edges)[cell] * part
            for edges, cell, part in zip(self.edges, cells, within, strict=True)
        )
        beta, ends = self._beta(first), self._beta(self.edges[0])
        at_edges = self._estimate(ends)
        above, below = at_edges[cells[0] + 1, cells[1]], at_edges[cells[0], cells[1]]
        mean = above - (above - below) * (ends[cells[0] + 1] - beta) / np.diff(ends)[cells[0]]
        sd = sigma / np.sqrt(self.information[cells[1]])
        far, near, side = _standard_bounds(mean, sd, self.priors.ln_alpha)
        errors = random.standard_normal(count)
        again = (errors < far) | (errors > near)  # These are drawn by inversion, within the bounds.
        low, high = log_ndtr(far[again]), log_ndtr(near[again])
        errors[again] = ndtri_exp(high + np.log1p(np.expm1(low - high) * random.random(len(low))))
        return mean + side * sd * errors, beta, sigma, theta

    def scores(self) -> Floats:
        """Leave-one-out, exactly: the evidence for all the broods, over that for all but each."""
        own = np.diagonal(self.precision, axis1=1, axis2=2)
        information = self.information[:, None] - self.weights**2 / own
        shift = -self.weights * self.pulls / own / information
        without = self._log_likelihood(
            self.a[:, :, None] + shift,
            self.squares[:, :, None] - self.pulls**2 / own - shift**2 * information,
            information,
            self.log_det[:, None] + np.log(own),
            self.broods - 1,
        )
        return self.log_evidence - _log_total(without + self.log_prior[:, :, None, :], (0, 1, 3))


def _crowded(edges: Floats, mass: Floats, count: int) -> Floats:
    """The edges of `count` cells, which are narrow where this mass lies and wide in its tails.

    They reach a little beyond the mass, for a peak that a wide cell's middle may have missed. What
    lies further out stays as one cell at each end, as the mass may move when other axes change.
    """
    [held] = np.nonzero(mass > NEGLIGIBLE * mass.max())
    start, end = edges[held[0]], edges[held[-1] + 1]
    before = max(edges[max(held[0] - 1, 0)], 2 * start - end)
    after = min(edges[min(held[-1] + 2, len(mass))], 2 * end - start)
    near = np.unique([before, *edges[held[0] : held[-1] + 2], after])
    density = mass / np.diff(edges)
    logs = np.log(density / density.max() + NEGLIGIBLE)
    points = np.interp(np.arange(0, len(near) - 0.99, 1 / 32), np.arange(len(near)), near)
    middles = (points[1:] + points[:-1]) / 2
    sloping = np.interp(middles, (edges[1:] + edges[:-1]) / 2, logs)
    level = logs[np.searchsorted(edges, middles) - 1]  # So that a full cell by a cliff is split.
    along = np.append(0, (np.diff(points) * np.exp(np.maximum(sloping, level) / 4)).cumsum())
    inner = np.interp(np.linspace(0, along[-1], count + 1), along, points)
    return np.unique([edges[0], *inner, edges[-1]])


def _standard_bounds(mean: Floats, sd: Floats, bounds: Bounds) -> tuple[Floats, Floats, Floats]:
    """The far and the near bound in SDs from the mean, and -1 where they are mirrored to put the
    far one below. A normal's lower tail can be computed much further out than its upper.
    """
    middle, half = (bounds[0] + bounds[1]) / 2, (bounds[1] - bounds[0]) / 2
    away = np.abs(mean - middle)
    return (-half - away) / sd, (half - away) / sd, np.where(mean < middle, -1.0, 1.0)


def _log_chance(far: Floats, near: Floats) -> Floats:
    """The log of a standard normal's chance of lying between these."""
    from scipy.special import log_ndtr

    logs, is_cut = np.zeros(near.shape), near < 4.5
    high = log_ndtr(near[is_cut])
    logs[is_cut] = high + np.log1p(-np.exp(log_ndtr(far[is_cut]) - high))
    return logs


def _log_total(logs: Floats, axes: tuple[int, ...]) -> Floats:
    top = logs.max(axis=axes, keepdims=True)
    return np.log(np.exp(logs - top).sum(axis=axes)) + top.squeeze(axes)


def expected_recruits(curve: str, ln_alpha: Floats, beta: Floats, spawners: Floats) -> Floats:
    return spawners * np.exp(ln_alpha - DEPLETION[curve](beta * spawners))


def reference_points(curve: str, ln_alpha: Floats, beta: Floats) -> dict[str, Floats]:
    """Each draw's reference points. One that cannot replace itself has zeros, and no yield."""
    from scipy.special import wrightomega

    a = np.maximum(ln_alpha, 0)
    if curve == "ricker":
        escaping = np.minimum(wrightomega(1 - a), 1)  # Lambert's W of exp(1 - a).
        rate = np.where(a > 0, 1 - escaping, 0)
        s_msy, s_eq, peak = rate, a, {"s_max": 1 / beta}
        s_gen = first = rate * np.exp(-a)
        for _ in range(3):  # Newton's method, to 12 figures: Lambert's W is ten times slower.
            grown = first * np.exp(s_gen)
            s_gen = s_gen + (grown - s_gen) / (1 - grown)
    else:
        escaping, rate = np.exp(-a / 2), -np.expm1(-a / 2)
        s_msy, s_eq, peak = np.expm1(a / 2), np.expm1(a), {}
        s_gen = s_msy / (np.exp(a) - s_msy)
    return {
        "s_msy": s_msy / beta,
        "u_msy": rate,
        **peak,
        "s_eq": s_eq / beta,
        "s_gen": s_gen / beta,
        "msy": s_msy / beta * rate / escaping,
    }


def representatives(first: Floats, second: Floats, slabs: int, each: int) -> np.ndarray:
    """The places of `slabs` x `each` draws that are spread evenly over two quantities.

    The draws are cut into slabs by the first, and taken at even steps of the second within each,
    so that a share among them is far nearer to the whole's than a random sample's would be.
    """
    size = len(first) // slabs
    cut = np.argsort(first)[np.arange(slabs * size) * len(first) // (slabs * size)]
    cut = cut.reshape(slabs, size)
    offsets = (np.arange(slabs)[:, None] * (np.sqrt(5) - 1) / 2 + 0.5) % 1
    steps = ((np.arange(each) + offsets) / each * size).astype(int)
    places = np.take_along_axis(np.argsort(second[cut]), steps, axis=1)
    return np.take_along_axis(cut, places, axis=1).ravel()


def quantiles(draws: Floats, levels: tuple[float, ...] = (0.05, 0.5, 0.95)) -> Floats:
    """As `np.quantile`, which takes three times as long as sorting."""
    return np.interp(np.multiply(levels, len(draws) - 1), np.arange(len(draws)), np.sort(draws))


def best_range(
    curve: str, ln_alpha: Floats, beta: Floats, share: float, chance: float
) -> tuple[Bounds | None, float, float | None]:
    """The spawners at which yield reaches `share` of MSY in `chance` of the draws, if there are
    any; then the highest such chance, and the spawners at which it is reached.
    """
    count, yielding = len(ln_alpha), ln_alpha > 0
    if not yielding.any():
        return None, 0.0, None
    ln_alpha, beta = ln_alpha[yielding], beta[yielding]
    points = reference_points(curve, ln_alpha, beta)
    inside, outside = np.stack([points["s_msy"]] * 2), np.stack([0 * beta, points["s_eq"]])
    for _ in range(30):  # Bisection, for both ends of every draw's own range at once.
        middle = (inside + outside) / 2
        meets = expected_recruits(curve, ln_alpha, beta, middle) - middle >= share * points["msy"]
        inside, outside = np.where(meets, middle, inside), np.where(meets, outside, middle)
    order = np.argsort(inside.ravel())
    ends = inside.ravel()[order]
    chances = np.where(order < len(beta), 1, -1).cumsum() / count  # From each end to the next.
    [enough] = np.nonzero(chances >= chance)
    found = (ends[enough[0]], ends[enough[-1] + 1]) if len(enough) else None
    return found, chances.max(), np.median(ends[chances == chances.max()])


def trend(times: Floats, values: Floats) -> tuple[float, float]:
    """A line's slope, and its two-sided p-value with the count reduced for autocorrelation."""
    from scipy.special import stdtr

    x, y = times - times.mean(), values - values.mean()
    slope = x @ y / (x @ x)
    errors = y - slope * x
    if not errors @ errors:
        return slope, 1.0
    lag = max(0.0, errors[1:] @ errors[:-1] / (errors @ errors))
    freedom = max(1.0, len(x) * (1 - lag) / (1 + lag) - 2)
    return slope, 2 * stdtr(freedom, -abs(slope) / np.sqrt(errors @ errors / freedom / (x @ x)))
