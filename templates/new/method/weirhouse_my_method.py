"""A forecast method for Weirhouse. Change the fit, and keep the description true to it."""

import numpy as np

from weirhouse.plugin import Decline, Forecast, Known, LogNormal, Method, hookimpl, setting


class MyMethod(Method):
    """ln R[y] = the mean of ln R over the last n years"""

    name = "my_method"
    title = "My method"
    description = """The forecast is the geometric mean of the returns $R$ of the last $n$ years,
        leaving out any year with none. Its interval comes from the spread of their logarithms."""
    equation = r"\ln \hat R_y = \frac{1}{n} \sum_{i=1}^{n} \ln R_{y-i}"
    version = "1"  # Raise it whenever the results change.
    joins_auto = False  # True lets `auto` weigh it with its own members.

    years: int = setting(6, "How many recent years to average", ge=3)

    def forecast(self, known: Known) -> Forecast:
        # Each array has an entry for each of known.years, and NaN where nothing is known.
        # There are also known.spawners(lag), known.returns(age, lag) and known.broods().
        returns = known.response()
        is_recent = known.years >= known.year - self.years
        logs = np.log(returns[known.usable & is_recent & (returns > 0)])
        n = len(logs)
        if n < 3:
            raise Decline(f"it has {n} recent years with returns and needs 3")
        point = np.exp(logs.mean())
        return Forecast(point, LogNormal(point, logs.std(ddof=1) * np.sqrt(1 + 1 / n), df=n - 1))


@hookimpl
def weirhouse_methods() -> list[type[Method]]:
    return [MyMethod]
