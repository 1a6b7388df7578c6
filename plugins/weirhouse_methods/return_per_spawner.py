"""Further ways to a brood's return per spawner (Bristol Bay, 1984)."""

import numpy as np

from weirhouse.plugin import (
    Broods,
    Count,
    Decline,
    Forecast,
    Known,
    average,
    regress,
    setting,
)
from weirhouse_methods.assumptions import ByBrood
from weirhouse_methods.brood_base import SPLIT_BY_AGE, BroodFit, BroodMethod, per_spawner
from weirhouse_methods.references import ADFG_1984


class LinearReturnPerSpawner(BroodMethod):
    """R / S = a + b S"""

    name = "linear_return_per_spawner"
    title = "Return per spawner regressed on spawners"
    description = "Recruits $R$ per spawner $S$ are regressed on $S$." + SPLIT_BY_AGE
    equation = r"\hat R = S\,(a + bS)"
    reference = ADFG_1984

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        s = broods.spawners
        model = regress(
            known,
            per_spawner(broods),
            {"S": s},
            predictors={"the spawner count": s},
            broods=broods,
            min_years=self.min_years,
        )
        return BroodFit(model.linear(times=s[broods.now]), model.used, lambda s: s * model.line(s))


class MeanReturnPerSpawner(BroodMethod):
    """R = S mean(R / S)"""

    name = "mean_return_per_spawner"
    title = "Mean return per spawner"
    description = (
        "Spawners $S$ are multiplied by the mean of recruits $R$ per spawner in the chosen broods."
        + SPLIT_BY_AGE
    )
    equation = r"\hat R = S \cdot \operatorname{mean}(R / S)"
    reference = ADFG_1984

    min_years: Count = setting(3, "Fewest broods to average", ge=1)

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        ratios, spawners = per_spawner(broods), broods.spawners[broods.now]
        forecast = average(
            known, ratios, times=spawners, usable=broods.usable, min_years=self.min_years
        )
        used = broods.usable & np.isfinite(ratios)
        return BroodFit(forecast, used, lambda s: s * forecast.statistics["mean"])


class ReturnsToDate(BroodMethod):
    """R = (the brood's returns so far) / (the mean share of broods back by that age)"""

    name = "returns_to_date"
    title = "Returns to date"
    description = (
        """A brood's recruits $R$ are projected from its fish that have already come back, $D$,
        and the mean share $p$ of past broods that had come back by the same age."""
        + SPLIT_BY_AGE
    )
    equation = r"\hat R = D / \bar p"
    reference = ADFG_1984

    min_share: float = setting(0.1, "Least share of a brood to project from", gt=0, le=1)

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        if not known.total_age:
            raise Decline("it needs returns by total age")
        projected, share = self.project(known, broods, broods.now, known.total_age - 1)
        if share < self.min_share:
            raise Decline(f"only {share:.1%} of a brood is back before age {known.total_age}")
        return BroodFit(Forecast(projected), broods.usable & (broods.recruits > 0), None)


class AssumedReturnPerSpawner(BroodMethod):
    """R = S x (an assumed R / S)"""

    name = "assumed_return_per_spawner"
    title = "Assumed return per spawner"
    description = (
        """The brood's spawners $S$ are multiplied by a return per spawner $k$ that the author
        supplies, or the author supplies the brood's whole return."""
        + SPLIT_BY_AGE
    )
    equation = r"\hat R = S\,k"
    reference = ADFG_1984
    assumable = (*BroodMethod.assumable, "return_per_spawner", "brood_return")

    return_per_spawner: ByBrood = setting({}, "By brood year, as in {1980 = 1.65}")
    brood_return: ByBrood = setting({}, "Or the brood's whole return in fish, by brood year")

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        year = int(known.years[broods.now])
        if year in self.brood_return:
            point = self.brood_return[year]
        elif year in self.return_per_spawner:
            point = self.return_per_spawner[year] * broods.spawners[broods.now]
        else:
            raise Decline(f"no value is assumed for the brood of {year}")
        return BroodFit(Forecast(point), np.zeros_like(broods.usable), None)


METHODS = [LinearReturnPerSpawner, MeanReturnPerSpawner, ReturnsToDate, AssumedReturnPerSpawner]
