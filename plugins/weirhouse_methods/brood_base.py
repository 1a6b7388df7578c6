"""What spawner-return methods share: predict a whole brood, then take one age's part of it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from weirhouse.plugin import (
    Broods,
    Decline,
    Flags,
    Floats,
    Forecast,
    Known,
    LogNormal,
    Method,
    Normal,
    Relation,
    Years,
    setting,
)

SPLIT_BY_AGE = """ Where a brood returns at several ages, each age takes its mean share of the
    complete broods."""


@dataclass(frozen=True)
class BroodFit:
    """The forecast of a whole brood, and the curve of recruits on spawners that gave it."""

    forecast: Forecast
    used: Flags
    curve: Callable[[Floats], Floats]


class BroodMethod(Method):
    """A subclass supplies `recruits`."""

    family = "return_per_spawner"

    broods: Years = setting((), "The brood years to fit; all if left out")
    peak_broods: Years = setting((), "Peak broods of a cycle, fitted apart from the others")
    total_age: int | None = setting(None, "Age at return, for returns that have none", ge=1, le=12)
    min_years: int = setting(5, "Fewest broods to fit", ge=1)

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        raise NotImplementedError

    def forecast(self, known: Known) -> Forecast:
        broods = self.brood_table(known)
        fit = self.recruits(known, broods)
        share = self.age_share(known, broods)
        spawners = broods.spawners[broods.now]
        relation = Relation(
            "Spawners", "Recruits", broods.spawners, broods.recruits, fit.used, spawners, fit.curve
        )
        whole, spread = fit.forecast, fit.forecast.distribution
        statistics = {"spawners": spawners, "age_share": share}
        if spawners:
            statistics["return_per_spawner"] = whole.point / spawners
        return replace(
            whole,
            point=whole.point * share,
            distribution=spread.times(share) if isinstance(spread, Normal | LogNormal) else None,
            statistics=statistics,
            relation=relation,
        )

    def brood_table(self, known: Known) -> Broods:
        """The broods, with only those chosen, and in the same phase of any cycle, usable."""
        broods = known.broods(self.total_age)
        brood_year = known.years[broods.now]
        if np.isnan(broods.spawners[broods.now]):
            raise Decline(f"there is no count of spawners in {brood_year}")
        usable = broods.usable
        if self.broods:
            usable = usable & known.among(self.broods)
        if self.peak_broods:
            is_peak = known.among(self.peak_broods)
            usable = usable & (is_peak == is_peak[broods.now])
        return replace(broods, usable=usable)

    def age_share(self, known: Known, broods: Broods) -> float:
        """The mean share of the age being forecast in the usable, complete broods."""
        if not known.age or not known.total_age:
            return 1.0
        complete = broods.usable & (broods.recruits > 0)
        if not complete.any():
            raise Decline("there is no complete brood to take age shares from")
        of_age = np.nan_to_num(known.returns(known.age, lag=-known.total_age))
        return float(np.mean(of_age[complete] / broods.recruits[complete]))
