"""Returns from their parent spawners (Lower Cook Inlet, 1997)."""

import numpy as np

from weirhouse.plugin import Broods, Known, average, log_ratio, regress
from weirhouse_methods.brood_base import SPLIT_BY_AGE, BroodFit, BroodMethod
from weirhouse_methods.references import OTIS_1997


class Ricker(BroodMethod):
    """ln(R / S) = a + b S"""

    name = "ricker"
    title = "Ricker curve"
    description = (
        """The logarithm of recruits $R$ per spawner $S$ is regressed on $S$, so that productivity
        can fall as the spawning grounds fill. There is no correction for back-transformation."""
        + SPLIT_BY_AGE
    )
    equation = r"\hat R = S\, e^{a + bS}"
    reference = OTIS_1997

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        s = broods.spawners
        model = regress(
            known,
            log_ratio(broods.recruits, s),
            {"S": s},
            predictors={"the spawner count": s},
            broods=broods,
            min_years=self.min_years,
        )
        forecast = model.logarithmic(times=s[broods.now])
        return BroodFit(forecast, model.used, lambda s: s * np.exp(model.line(s)))


class LogLog(BroodMethod):
    """ln R = a + b ln S"""

    name = "log_log"
    title = "Log-log regression"
    description = (
        """The logarithm of recruits $R$ is regressed on the logarithm of spawners $S$. There is no
        correction for back-transformation."""
        + SPLIT_BY_AGE
    )
    equation = r"\hat R = e^{a + b \ln S}"
    reference = OTIS_1997

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        model = regress(
            known,
            np.log(broods.recruits),
            {"ln S": np.log(broods.spawners)},
            predictors={"the spawner count": broods.spawners},
            broods=broods,
            min_years=self.min_years,
        )
        return BroodFit(model.logarithmic(), model.used, lambda s: np.exp(model.line(np.log(s))))


class MedianReturnPerSpawner(BroodMethod):
    """R = S median(R / S)"""

    name = "median_return_per_spawner"
    title = "Median return per spawner"
    description = (
        """Spawners $S$ are multiplied by the median of recruits $R$ per spawner in earlier broods.
        Broods with no spawners or no recruits are left out."""
        + SPLIT_BY_AGE
    )
    equation = r"\hat R = S \cdot \operatorname{median}(R / S)"
    reference = OTIS_1997

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        ratios = np.exp(logs := log_ratio(broods.recruits, broods.spawners))
        ratios[np.isinf(logs)] = np.inf
        forecast = average(
            known,
            ratios,
            times=broods.spawners[broods.now],
            usable=broods.usable,
            centre=np.median,
            min_years=self.min_years,
        )
        used = broods.usable & np.isfinite(ratios)
        return BroodFit(forecast, used, lambda s: s * forecast.statistics["centre"])


METHODS = [Ricker, LogLog, MedianReturnPerSpawner]
