"""A forecast method for Weirhouse. Change the fit, and keep the description true to it."""

from weirhouse.plugin import Decline, Forecast, Known, Method, average, hookimpl, setting


class MyMethod(Method):
    """R[y] = A[y-1] x the mean of R / A over recent years"""

    name = "my_method"
    title = "My method"
    description = """The return $R$ of one age is the return $A$ of its siblings a year earlier
        and a year younger, multiplied by their mean ratio over the last $n$ years."""
    equation = r"\hat R_y = A_{y-1} \, \frac{1}{n} \sum_{i=1}^{n} \frac{R_{y-i}}{A_{y-i-1}}"
    version = "1"  # Raise it whenever the results change.
    joins_auto = False  # True lets `auto` weigh it with its own members.

    years: int = setting(10, "How many recent years to average", ge=3)

    def forecast(self, known: Known) -> Forecast:
        # Every array has an entry for each of known.years, and known.now is the year to forecast.
        # known.sibling() and average() decline, with the reason, when the data are too few.
        younger = known.returns(known.sibling(), lag=1)
        if not younger[known.now] > 0:
            raise Decline("no younger siblings were counted last year")
        is_recent = known.years >= known.year - self.years
        return average(
            known,
            known.response() / younger,
            times=younger[known.now],
            usable=known.usable & is_recent,
            min_years=3,
        )


@hookimpl
def weirhouse_methods() -> list[type[Method]]:
    return [MyMethod]
