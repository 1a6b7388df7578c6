"""The ways of estimating a gap's days from the rest of its season.

The constants here and in `usual` were chosen on the George River and Bristol Bay counts that
tests/benchmarks/passage.py scores first.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from weirhouse.season.passage.usual import DAYS, GRID, TAIL, Usual
from weirhouse.stats import Floats

CORRELATION = np.where(DAYS == 0, 1.0, 0.65 * np.exp(-DAYS / 3))
"""Of two days' departures from the run's shape, by the days between them."""
TRUST = 0.35
"""The power of the likelihood. Below one, it allows for no shape being the true one."""
FAMILIES = {"timing": slice(0, 1), "curve": slice(1, 2), "blend": slice(0, 2)}
"""Which of the usual shapes each method fits."""
MARGIN = 7
"""Counts further than this many days outside the run say nothing of its shape."""


class Gap(NamedTuple):
    """The days from `first` to `last`. Its `kind` is inner, start or end."""

    kind: str
    first: int
    last: int

    @property
    def days(self) -> slice:
        return slice(self.first, self.last + 1)

    @property
    def length(self) -> int:
        return self.last - self.first + 1


def line(counts: Floats, gap: Gap, usual: Usual | None = None) -> Floats:
    """Between the means of the two counts on each side; at an end, to zero at the usual date."""
    seen = np.flatnonzero(~np.isnan(counts))
    before, after = seen[seen < gap.first][-2:], seen[seen > gap.last][:2]
    points = [
        (side[at], counts[side].mean()) for side, at in ((before, -1), (after, 0)) if len(side)
    ]
    if usual and gap.kind == "start":
        points.insert(0, (min(usual.first, gap.last), 0))
    if usual and gap.kind == "end":
        points.append((max(usual.last, gap.first), 0))
    return np.interp(DAYS[gap.days], *np.transpose(points))


def estimate(method: str, counts: Floats, gaps: Sequence[Gap], usual: Usual | None) -> list[Floats]:
    """Each gap's fish by day. The blend is the mean of the others, without the line at an end."""
    if method == "line" or usual is None:
        return [line(counts, gap, usual) for gap in gaps]
    hidden = np.concatenate([DAYS[gap.days] for gap in gaps])
    fish, weights = _fit(counts, hidden, usual, FAMILIES[method])
    cuts = np.cumsum([gap.length for gap in gaps])[:-1]
    results = []
    for gap, days in zip(gaps, np.split(fish, cuts, axis=-1), strict=True):
        lines = [line(counts, gap)] if method == "blend" and gap.kind == "inner" else []
        results.append(np.mean([*_typical(days, weights), *lines], axis=0))
    return results


def run_days(counts: Floats, usual: Usual) -> range:
    """The days of the usual run and of this one, with a margin."""
    passed = np.nancumsum(counts)
    first, last = np.searchsorted(passed, np.array([TAIL, 1 - TAIL]) * passed[-1])
    return range(min(first, usual.first) - MARGIN, max(last, usual.last) + MARGIN + 1)


def _fit(counts: Floats, hidden: NDArray, usual: Usual, family: slice) -> tuple[Floats, Floats]:
    """The fish on the hidden days under each shape, and each shape's weight in its family.

    Cube roots of counts are a multiple of a shape, plus departures that last a few days. Each
    shape is fitted by generalised least squares, and carries the departures beside a gap into it.
    Its weight comes from its fit, and from how usual its timing, width and size are.
    """
    run = run_days(counts, usual)
    seen = DAYS[~np.isnan(counts) & (run.start <= DAYS) & (run.stop > DAYS)]
    precision = np.linalg.inv(CORRELATION[abs(seen[:, None] - seen)])
    shapes, scatter = usual.shapes[family], usual.scatter[family]
    sd = scatter.take(seen, axis=-1)
    y, x = np.cbrt(counts[seen]) / sd, shapes.take(seen, axis=-1) / sd
    weighed_x = x @ precision
    scale = np.maximum(_dot(y, weighed_x) / (_dot(x, weighed_x) + 1e-12), 1e-3)
    residual = y - scale * x
    weighed = residual @ precision
    variance = _dot(residual, weighed) / len(seen) + 1e-12

    likelihood = -0.5 * len(seen) * np.log(variance[..., 0]) - np.log(sd).sum(axis=-1)
    size = (3 * np.log(scale[..., 0]) - usual.log_size) / usual.size_sd
    score = TRUST * likelihood - 0.5 * ((GRID**2).sum(axis=1) + size**2)
    weights = np.exp(score - score.max(axis=-1, keepdims=True))

    across, sd = CORRELATION[abs(seen[:, None] - hidden)], scatter.take(hidden, axis=-1)
    root = np.maximum(scale * shapes.take(hidden, axis=-1) + sd * (weighed @ across), 0)
    unexplained = variance * sd**2 * (1 - (across * (precision @ across)).sum(axis=0))
    fish = root * (root**2 + 2 * unexplained)  # A cube's median has 0 here, and its mean 3.
    return fish, weights / weights.sum(axis=-1, keepdims=True)


def _dot(a: Floats, b: Floats) -> Floats:
    return np.einsum("...d,...d->...", a, b)[..., None]


def _typical(fish: Floats, weights: Floats) -> Floats:
    """The mean days, scaled to the geometric mean total, which one wild shape cannot carry off."""
    days = np.einsum("fs,fsd->fd", weights, fish)
    totals = np.expm1(_dot(weights, np.log1p(fish.sum(axis=-1))))
    return days * totals / (days.sum(axis=-1, keepdims=True) + 1e-12)
