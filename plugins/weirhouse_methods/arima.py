"""ARIMA models of a series of returns, fitted by statsmodels."""

import warnings
from itertools import product
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from weirhouse.plugin import (
    Count,
    Decline,
    Floats,
    Forecast,
    Known,
    Method,
    Normal,
    setting,
)
from weirhouse_methods.averages import around

Lags = Annotated[int, Field(ge=0, le=12)]
Order = tuple[Lags, Lags, Lags]
CANDIDATES = ((0, 0), (1, 0), (0, 1), (1, 1), (2, 0))


class Arima(Method):
    """An ARIMA(p, d, q) model of R, or of ln(R + 1)."""

    name = "arima"
    title = "ARIMA"
    description = """The returns $R$, differenced $d$ times, follow an autoregression of order $p$
        with moving-average errors of order $q$. Unless the orders are set, $d$ is 1 if the KPSS
        test rejects a constant level at 5%, and $p$ and $q$ are those with the least AICc among
        the models with $p + q \\le 2$ and $q \\le 1$. Pink salmon use the years of their line."""
    equation = r"\phi(B) (1 - B)^d R_y = c + \theta(B) \varepsilon_y"
    family = "recent"

    order: Order | None = setting(None, "[p, d, q]; chosen from the data if left out")
    log: bool = setting(False, "Whether to model ln(R + 1)")
    min_years: Count = setting(10, "Fewest years to fit", ge=6)

    def forecast(self, known: Known) -> Forecast:
        returns = known.usable_response()[known.now % known.line_step : known.now : known.line_step]
        seen = np.flatnonzero(~np.isnan(returns))
        if len(seen) < self.min_years:
            raise Decline(f"it has {len(seen)} usable years and needs {self.min_years}")
        series = (np.log1p(returns) if self.log else returns)[seen[0] :]
        unit = float(np.nanstd(series))  # The optimiser fails on counts in the millions.
        if unit < 1e-9:
            raise Decline("the returns do not vary")
        best = self._fit(series / unit)
        ahead = best.get_forecast(1)
        spread = Normal(ahead.predicted_mean[0], ahead.se_mean[0]).times(unit)
        return around(spread, self.log, dict(zip("pdq", best.model.order, strict=True)))

    def _fit(self, series: Floats) -> Any:
        try:
            from statsmodels.tsa.arima.model import ARIMA
            from statsmodels.tsa.stattools import kpss
        except ImportError:
            raise Decline('it needs statsmodels: pip install "weirhouse[arima]"') from None
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About starting values, and KPSS's table of P values.
            orders = [self.order]
            if not self.order:
                seen = series[~np.isnan(series)]
                differences = int(kpss(seen, nlags=int(3 * len(seen) ** 0.5 / 13))[1] < 0.05)
                orders = [(p, d, q) for (p, q), d in product(CANDIDATES, [differences])]
            return min((ARIMA(series, order=o).fit() for o in orders), key=lambda fit: fit.aicc)


METHODS = [Arima]
