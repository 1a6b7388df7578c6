"""A return from its own past alone: a level, with a trend or a cycle where the record shows one."""

from functools import lru_cache
from itertools import product

import numpy as np

from weirhouse.plugin import (
    Flags,
    Floats,
    Forecast,
    Known,
    Method,
    earlier,
    from_hindcast,
    rolling_mean,
    setting,
)
from weirhouse_methods.dynamic import FREE, kalman_matrices

PERIODS = (3, 4, 5, 6)
DRIFTS, TRENDS, CYCLES = (0.05, 1.0), (0.1, 2.0), (1.0, 8.0)
"""The variances that are tried, relative to the noise."""
DAMPING = 0.99
"""The part of a trend that lasts into the next year."""
MIN_YEARS = 3


class TrendAndCycle(Method):
    """ln R[t] = level[t] + cycle[t] + noise, averaged over models by their likelihood."""

    name = "trend_and_cycle"
    title = "Trend and cycle"
    description = r"""The log of the return $R$ is a level $\mu$ that drifts, plus noise. Other
        versions of the model give the level a trend $\tau$ that slowly fades, or add a cycle $c$ of
        three to six years. Their forecasts are averaged by how well each has followed the record,
        so a trend or a cycle counts only where the stock has shown one."""
    equation = r"\ln R_y = \mu_y + c_y + \varepsilon_y, \quad \mu_y = \mu_{y-1} + \tau_y + \eta_y"
    family = "dynamic"

    offset: float = setting(0.1, "Added to the return, as a part of its usual size", gt=0)
    discount: float = setting(0.95, "Weight of a year's evidence, against the next", gt=0, le=1)
    persistence: float = setting(0.9, "Part of a cycle that lasts into the next", ge=0, lt=1)
    doubt: float = setting(
        1.0, "Log of the odds against each trend or cycle, before any data", ge=0
    )

    def forecast(self, known: Known) -> Forecast:
        lacking = f"it needs {MIN_YEARS} earlier returns"
        return from_hindcast(known, self.hindcast(known), lacking)

    def hindcast(self, known: Known) -> Floats:
        points, returns = np.full(len(known.years), np.nan), known.usable_response()
        for start in range(step := known.line_step):
            line = np.arange(start, len(points), step)
            line = line[np.cumsum(~np.isnan(returns[line])) > 0]
            if len(line) > MIN_YEARS:
                points[line] = self._along(returns[line], has_cycles=step == 1)
        return points

    def _along(self, returns: Floats, has_cycles: bool) -> Floats:
        seen, count = ~np.isnan(returns), len(returns)
        whiten, carry, is_plain = _models(seen.tobytes(), has_cycles, self.persistence)
        usual = np.nan_to_num(rolling_mean(np.cbrt(returns), earlier(count, 0.8))) ** 3
        shift = self.offset * usual + 1
        # The axes are the model, the year being forecast, and the year observed.
        logs = np.log((np.nan_to_num(returns) + shift[:, None]) / (usual + shift)[:, None])
        evidence = earlier(count, self.discount) * seen
        evidence[:, 0] = 0.0  # The first return only sets the level.
        squares = ((logs @ whiten.transpose(0, 2, 1)) ** 2 * evidence).sum(axis=2)
        precision = np.log(np.where(seen, np.einsum("mtt->mt", whiten), 1.0)) @ evidence.T
        support = precision - evidence.sum(axis=1) / 2 * np.log(squares + 1e-9)
        support -= self.doubt * ~is_plain[:, None]
        weights = np.exp(support - support.max(axis=0))
        fitted = (weights * np.einsum("myt,yt->my", carry, logs)).sum(axis=0) / weights.sum(axis=0)
        points = np.maximum((usual + shift) * np.exp(fitted) - shift, 0)
        return np.where(np.cumsum(seen) - seen >= MIN_YEARS, points, np.nan)


@lru_cache(maxsize=16)
def _models(
    has_return: bytes, has_cycles: bool, persistence: float
) -> tuple[Floats, Floats, Flags]:
    """Each model's Kalman filter, and whether it has neither trend nor cycle."""
    seen = np.frombuffer(has_return, dtype=bool)
    time = np.arange(len(seen))
    apart, walk = np.abs(np.subtract.outer(time, time)), np.minimum.outer(time, time)
    climb = (DAMPING**apart).cumsum(axis=0).cumsum(axis=1)
    signals = [drift * walk for drift in DRIFTS]
    signals += [DRIFTS[0] * walk + trend * climb for trend in TRENDS]
    for period, size in product(PERIODS if has_cycles else (), CYCLES):
        cycle = (apart % period == 0) * persistence ** (apart / period)
        signals.append(size * (cycle + DRIFTS[0] * walk))
    whiten, carry = kalman_matrices(FREE + np.array(signals), seen)
    return whiten, carry, np.arange(len(signals)) < len(DRIFTS)


METHODS = [TrendAndCycle]
