"""A gap's 80% interval, from how the method did on like gaps hidden in the site's own record."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from weirhouse.season.passage.methods import Gap, estimate
from weirhouse.season.passage.record import Record, SiteSeason
from weirhouse.season.passage.usual import DAYS, Usual
from weirhouse.stats import Floats

LENGTHS = (1, 2, 3, 5, 7, 10, 14, 21, 30)
TRIALS = {"inner": 36, "start": 90, "end": 90}
"""How many gaps are hidden: of each length inside the season, and at each end."""
NEAREST = 60
"""How many of them make an interval: those most like the gap in length and in part of the run."""
FEWEST_TRIALS, FEWEST_SEASONS = 30, 3
FALLBACK = {"inner": (0.45, 2.5), "start": (0.35, 3.0), "end": (0.35, 3.0)}
"""With fewer than that, the bounds as multiples of the estimate."""


class Intervals:
    def __init__(self, record: Record) -> None:
        self.record = record
        self._trials: dict[tuple[str, str], Floats] = {}

    def bounds(
        self, method: str, season: SiteSeason, gap: Gap, fish: float
    ) -> tuple[float, float, bool]:
        """The lower and upper bound, and whether they are the fallback."""
        key = (method, gap.kind)
        if key not in self._trials:
            self._trials[key] = np.reshape(list(self._try(*key)), (-1, 4))
        trials, pad = self._trials[key], _pad(season.counts)
        distance = ((trials[:, :2] - _traits(gap, fish, pad)) ** 2).sum(axis=1)
        ratios, years = trials[np.argsort(distance, kind="stable")[:NEAREST], 2:].T
        is_fallback = len(ratios) < FEWEST_TRIALS or len(set(years)) < FEWEST_SEASONS
        low, high = (
            FALLBACK[gap.kind] if is_fallback else np.quantile(ratios, [0.1, 0.9], method="weibull")
        )
        lower, upper = (fish + pad) * low - pad, (fish + pad) * high - pad
        return min(max(lower, 0.0), fish), max(upper, fish), is_fallback

    def _try(self, method: str, kind: str) -> Iterator[tuple[float, ...]]:
        """For each hidden gap: its traits, the truth over the estimate, and its year."""
        known = [(s, usual) for s in self.record.whole() if (usual := self.record.usual(s))]
        random = np.random.default_rng(0)
        for length in LENGTHS if kind == "inner" else [0]:
            weights = np.ravel([_places(*each, kind, length) for each in known])
            if not (count := min(TRIALS[kind], int((weights > 0).sum()))):
                continue
            for place in random.choice(len(weights), count, False, weights / weights.sum()):
                number, day = divmod(int(place), len(DAYS))
                season, usual = known[number]
                ends = {"start": (0, day), "end": (day, season.length - 1)}
                gap = Gap(kind, *ends.get(kind, (day, day + length - 1)))
                counts = season.counts.copy()
                counts[gap.days] = np.nan
                fish, pad = estimate(method, counts, [gap], usual)[0].sum(), _pad(counts)
                ratio = (season.joined[gap.days].sum() + pad) / (fish + pad)
                yield *_traits(gap, fish, pad), ratio, season.year


def _places(season: SiteSeason, usual: Usual, kind: str, length: int) -> Floats:
    """For each day, the chance of hiding a gap there: more in the run, and none without counts."""
    is_counted = ~np.isnan(season.counts)
    if kind == "inner":
        stretch, firsts = np.ones(length + 2), slice(length, length + len(DAYS))
        fits = np.convolve(is_counted, stretch)[firsts] == len(stretch)
        return fits * (np.convolve(usual.share, stretch)[firsts] / len(stretch) + 0.002)
    step = 1 if kind == "start" else -1
    hidden = usual.share[::step].cumsum()[::step]
    return (is_counted & np.roll(is_counted, -step) & (hidden < 0.6)) * (usual.share + 0.002)


def _traits(gap: Gap, fish: float, pad: float) -> tuple[float, float]:
    """What makes gaps alike. Doubling the length counts as much as four times the fish."""
    return 2 * np.log(gap.length) * (gap.kind == "inner"), np.log1p(fish / pad)


def _pad(counts: Floats) -> float:
    """Added to estimate and truth alike, so that a gap of a few fish has a ratio too."""
    return 1 + float(np.nansum(counts)) / 2000
