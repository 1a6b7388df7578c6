"""All that a forecast method or a goal model needs. The built-in ones import nothing else."""

from weirhouse.ages import Age, parse_age
from weirhouse.forecast.hosting.known import Broods, Known
from weirhouse.forecast.hosting.method import Decline, Forecast, Method, Relation, hookimpl
from weirhouse.forecast.hosting.regression import (
    Regression,
    average,
    from_hindcast,
    log_ratio,
    regress,
    regress_each,
)
from weirhouse.forecast.hosting.table import Table
from weirhouse.goals.model import GoalData, GoalModel, Posterior
from weirhouse.settings import (
    AgeLabel,
    Ages,
    Count,
    Month,
    Names,
    Reason,
    Settings,
    Year,
    Years,
    setting,
)
from weirhouse.stats import Flags, Floats
from weirhouse.stats.distributions import Distribution, Empirical, LogNormal, Normal
from weirhouse.stats.least_squares import LeastSquares
from weirhouse.stats.rolling import earlier, rolling_line, rolling_mean

__all__ = [
    "Age",
    "AgeLabel",
    "Ages",
    "Broods",
    "Count",
    "Decline",
    "Distribution",
    "Empirical",
    "Flags",
    "Floats",
    "Forecast",
    "GoalData",
    "GoalModel",
    "Known",
    "LeastSquares",
    "LogNormal",
    "Method",
    "Month",
    "Names",
    "Normal",
    "Posterior",
    "Reason",
    "Regression",
    "Relation",
    "Settings",
    "Table",
    "Year",
    "Years",
    "average",
    "earlier",
    "from_hindcast",
    "hookimpl",
    "log_ratio",
    "parse_age",
    "regress",
    "regress_each",
    "rolling_line",
    "rolling_mean",
    "setting",
]
