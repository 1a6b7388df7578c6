"""What a site's other seasons say of a run: its timing, its shape and its size."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from weirhouse.stats import Floats

DAYS = np.arange(366)
"""The days of a season, from its first. A season is an array of them, with NaN for no figure."""
FROM_MIDDLE = np.arange(-365.0, 366.0)
TAIL = 0.005
"""A run usually begins and ends where this part of it lies beyond."""
SMOOTHING, SKEW = 0.08, 1.5
"""In widths of the run: the s.d. that smooths its shape, and the curve's lead to its middle."""
FLOOR = 0.02
"""Far from the run, counts still scatter as they do at this part of its peak."""
SPREADS = np.array([0.2, 0.2, 0.7])
"""How seasons are taken to differ, with the weight of two of them: the s.d. of the middle in
widths, and of the logs of the width and the size."""
GRID = np.array([(a / 2, b) for a in range(-6, 7) for b in (-1.3, 0, 1.3)])
"""The moves and stretches that are tried, in standard deviations."""


@dataclass(frozen=True)
class Run:
    """A whole season. `shape` is its daily share by days from the middle, at a width of 100."""

    middle: float
    width: float  # Days from 10% to 90% of the fish.
    size: float
    share: Floats
    shape: Floats

    @classmethod
    def of(cls, fish: Floats) -> Run:
        share = fish / fish.sum()
        passed = share.cumsum()
        early, middle, late = np.interp([0.1, 0.5, 0.9], passed + DAYS * 1e-12, DAYS + 0.5)
        width = max(late - early, 2.0)
        edges = middle + np.r_[FROM_MIDDLE - 0.5, FROM_MIDDLE[-1] + 0.5] * width / 100
        shape = np.diff(np.interp(edges, DAYS + 0.5, passed))
        return cls(middle, width, fish.sum(), share, shape)


class Usual:
    def __init__(self, runs: list[Run]) -> None:
        self.runs = runs
        traits = np.array([(run.middle, np.log(run.width), np.log(run.size)) for run in runs])
        self.middle, log_width, self.log_size = traits.mean(axis=0)
        self.width = np.exp(log_width)
        assumed = (SPREADS * [self.width, 1, 1]) ** 2
        spreads = np.sqrt((traits.var(axis=0) * len(runs) + 2 * assumed) / (len(runs) + 1))
        self.middle_sd, self.width_sd, self.size_sd = spreads
        self.share: Floats = np.mean([run.share for run in runs], axis=0)
        self.first, self.last = map(int, np.searchsorted(self.share.cumsum(), [TAIL, 1 - TAIL]))

    @cached_property
    def shapes(self) -> Floats:
        """Cube roots of daily shares at each point of `GRID`: of the seasons' mean shape, and of a
        log-normal curve.
        """
        mean = smoothed(np.mean([run.shape for run in self.runs], axis=0), 100 * SMOOTHING)
        elapsed = np.maximum(1 + FROM_MIDDLE / (100 * SKEW), 1e-6)
        sigma = np.arcsinh(0.5 / SKEW) / 1.2816  # So that its width is 100.
        density = np.exp(-0.5 * (np.log(elapsed) / sigma) ** 2) / elapsed
        middle = self.middle + GRID[:, :1] * self.middle_sd
        scale = 100 / self.width / np.exp(GRID[:, 1:] * self.width_sd)
        places, roots = (DAYS - middle) * scale, np.cbrt([mean, density / density.sum()])
        return np.cbrt(scale) * [np.interp(places, FROM_MIDDLE, root, 0, 0) for root in roots]

    @cached_property
    def scatter(self) -> Floats:
        """The relative s.d. of a day's departure from each of `shapes`."""
        height = self.shapes / (self.shapes.max(axis=-1, keepdims=True) + 1e-9)
        return np.sqrt(np.sqrt(height * height * height + FLOOR))


def smoothed(values: Floats, sd: float) -> Floats:
    kernel = np.exp(-0.5 * (np.arange(-3 * sd, 3 * sd + 1) / sd) ** 2)
    return np.convolve(values, kernel / kernel.sum(), "same")
