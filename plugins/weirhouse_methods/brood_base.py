"""What spawner-return methods share: predict a whole brood, then take one age's part of it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from weirhouse.plugin import (
    Broods,
    Count,
    Decline,
    Flags,
    Floats,
    Forecast,
    Known,
    LogNormal,
    Normal,
    Relation,
    Years,
    parse_age,
    setting,
)
from weirhouse_methods.assumptions import Assuming, SharesByAge

SPLIT_BY_AGE = """ Where a brood returns at several ages, each age takes its mean share of the
    complete broods, unless shares are assumed."""


@dataclass(frozen=True)
class BroodFit:
    """The forecast of a whole brood, and the curve of recruits on spawners that gave it."""

    forecast: Forecast
    used: Flags
    curve: Callable[[Floats], Floats] | None


def per_spawner(broods: Broods) -> Floats:
    """Recruits over spawners; infinite, so that it is left out as a zero, with no spawners."""
    ratios = broods.recruits / broods.spawners
    return np.where((broods.spawners == 0) & (broods.recruits == 0), np.inf, ratios)


class BroodMethod(Assuming):
    """A subclass supplies `recruits`."""

    family = "return_per_spawner"
    assumable: ClassVar[tuple[str, ...]] = ("age_shares", "peak_age_shares")

    broods: Years = setting((), "The brood years to fit; all if left out")
    projected_broods: Years = setting((), "Unfinished broods to fit, from their returns to date")
    age_shares: SharesByAge = setting({}, 'Assumed parts of a brood, as in {"1.2" = 0.22}')
    peak_age_shares: SharesByAge = setting({}, "The same for peak broods")
    total_age: int | None = setting(None, "Age at return, for returns that have none", ge=1, le=12)
    min_years: Count = setting(5, "Fewest broods to fit", ge=1)

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        raise NotImplementedError

    def forecast(self, known: Known) -> Forecast:
        broods = self.brood_table(known)
        fitted = self.with_projections(known, broods)
        fit = self.recruits(known, fitted)
        share = self.age_share(known, broods)
        spawners = broods.spawners[broods.now]
        relation = fit.curve and Relation(
            "Spawners", "Recruits", fitted.spawners, fitted.recruits, fit.used, spawners, fit.curve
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

    def with_projections(self, known: Known, broods: Broods) -> Broods:
        if not self.projected_broods:
            return broods
        recruits = broods.recruits.copy()
        for index in np.flatnonzero(
            known.among(self.projected_broods) & np.isnan(recruits)
        ).tolist():
            if index != broods.now:
                recruits[index] = self.project(known, broods, index, known.now - 1 - index)[0]
        return replace(broods, recruits=recruits)

    def project(self, known: Known, broods: Broods, index: int, oldest: int) -> tuple[float, float]:
        """A brood's recruits from its returns up to the age `oldest`, and the share those are."""
        totals = {total for age in known.ages if (total := parse_age(age).total)}
        back = [known.returns(str(age), lag=-age) for age in sorted(totals) if age <= oldest]
        complete = broods.usable & (broods.recruits > 0)
        if not back or np.isnan(back[-1][index]):
            raise Decline(f"the {known.years[index]} brood has no returns to date on record")
        if complete.sum() < self.min_years:
            raise Decline(f"it has {complete.sum()} complete broods and needs {self.min_years}")
        to_date = np.nansum(back, axis=0)
        share = float(np.mean(to_date[complete] / broods.recruits[complete]))
        return (float(to_date[index]) / share if share else np.nan), share

    def age_share(self, known: Known, broods: Broods) -> float:
        """The mean share of the age being forecast in the usable, complete broods."""
        if not known.age or not known.total_age:
            return 1.0
        is_peak = known.years[broods.now] in self.peak_broods
        assumed = (self.peak_age_shares if is_peak else None) or self.age_shares
        if known.age in assumed:
            return assumed[known.age]
        complete = broods.usable & (broods.recruits > 0)
        if not complete.any():
            raise Decline("there is no complete brood to take age shares from")
        of_age = np.nan_to_num(known.returns(known.age, lag=-known.total_age))
        return float(np.mean(of_age[complete] / broods.recruits[complete]))
