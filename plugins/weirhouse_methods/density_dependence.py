"""Spawner-return curves that level off, or that feel the broods before them."""

import numpy as np

from weirhouse.plugin import (
    Broods,
    Count,
    Decline,
    Forecast,
    Known,
    LogNormal,
    log_ratio,
    regress,
    setting,
)
from weirhouse_methods.brood_base import SPLIT_BY_AGE, BroodFit, BroodMethod


class BevertonHolt(BroodMethod):
    """R = a S / (1 + b S), with lognormal errors"""

    name = "beverton_holt"
    title = "Beverton-Holt curve"
    description = (
        """Recruits $R$ rise with spawners $S$ towards a ceiling of $a / b$. The curve is fitted by
        least squares on the logarithms, with no correction for back-transformation."""
        + SPLIT_BY_AGE
    )
    equation = r"\hat R = \frac{a S}{1 + b S}"

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        s, ratios = broods.spawners, log_ratio(broods.recruits, broods.spawners)
        # The Ricker fit picks the same broods, and gives the same warnings.
        ricker = regress(
            known, ratios, {"the spawner count": s}, broods=broods, min_years=self.min_years
        )
        x, y = s[ricker.used], ratios[ricker.used]
        centre = -np.log(x.mean())
        for reach in (12, 0.12, 0.0012):  # Given b, ln a is a mean; so search ever finer grids.
            log_b = centre + np.linspace(-reach, reach, 201)
            log_a = y + np.log1p(np.outer(np.exp(log_b), x))
            best = log_a.var(axis=1).argmin()
            centre = log_b[best]
        a, b, df = np.exp(log_a[best].mean()), np.exp(centre), len(x) - 2
        now = s[broods.now]
        bend, bend_now = x / (1 + b * x), now / (1 + b * now)
        leverage = 1 / len(x) + (bend_now - bend.mean()) ** 2 / (len(x) * bend.var())
        if not np.isfinite(sd := np.sqrt(log_a[best].var(ddof=2) * (1 + leverage))):
            raise Decline("the spawner counts vary too little to fit a curve")
        forecast = Forecast(a * bend_now, LogNormal(a * bend_now, sd, df), warnings=ricker.warnings)
        return BroodFit(forecast, ricker.used, lambda s: a * s / (1 + b * s))


class Larkin(BroodMethod):
    """ln(R / S) = a + b0 S[t] + b1 S[t - 1] + b2 S[t - 2] + b3 S[t - 3]"""

    name = "larkin"
    title = "Larkin model"
    description = (
        """The Ricker curve of recruits $R$ on spawners $S$ is extended to the spawners of the years
        before, whose young may have depleted the lake. It suits stocks with cycles. There is no
        correction for back-transformation."""
        + SPLIT_BY_AGE
    )
    equation = r"\ln \frac{R_t}{S_t} = a + \sum_{i=0}^{k} b_i S_{t-i}"

    lags: int = setting(3, "How many earlier years of spawners count", ge=1, le=5)
    min_years: Count = setting(10, "Fewest broods to fit", ge=4)

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        s, lags = broods.spawners, range(1, self.lags + 1)
        model = regress(
            known,
            log_ratio(broods.recruits, s),
            {"S": s, **{f"S, lag {lag}": known.spawners(lag) for lag in lags}},
            broods=broods,
            min_years=self.min_years,
        )
        return BroodFit(model.logarithmic(times=s[broods.now]), model.used, None)


METHODS = [BevertonHolt, Larkin]
