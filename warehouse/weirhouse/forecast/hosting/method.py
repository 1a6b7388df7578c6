"""What a forecast method is, and what it gives back."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from weirhouse.extensions.hooks import Decline, hookimpl
from weirhouse.settings import Settings
from weirhouse.stats import Flags, Floats
from weirhouse.stats.distributions import Distribution
from weirhouse.stats.least_squares import LeastSquares

if TYPE_CHECKING:
    import numpy as np

    from weirhouse.forecast.hosting.known import Known

__all__ = ["Decline", "Forecast", "Method", "Relation", "hookimpl"]


@dataclass(frozen=True)
class Relation:
    """The data behind a forecast and the curve through them, for the report to draw."""

    x_label: str
    y_label: str
    x: Floats
    y: Floats
    fitted: Flags  # Which points the fit used.
    at: float  # The x of the forecast.
    curve: Callable[[Floats], Floats]


@dataclass(frozen=True)
class Forecast:
    """One method's forecast of one stock, age and year, in fish."""

    point: float
    distribution: Distribution | None = None
    fit: LeastSquares | None = None
    warnings: Sequence[str] = ()
    statistics: Mapping[str, float] = field(default_factory=dict)
    relation: Relation | None = None


class Method(Settings):
    """A forecast method. Its annotated fields are its settings."""

    name: ClassVar[str]
    """What plans and --method call it."""
    title: ClassVar[str] = ""
    """Its heading in a report."""
    description: ClassVar[str] = ""
    """A paragraph for the report's methods section, in Markdown with $TeX$."""
    equation: ClassVar[str] = ""
    """Its equation, in TeX."""
    reference: ClassVar[str] = ""
    """Where it was published, as an entry in a list of references."""
    version: ClassVar[str] = "1"
    """Recorded with each run. Raise it when the method's results change."""
    family: ClassVar[str] = ""
    """A plan averages within a family, then across families. The default is a family of one."""
    by_age: ClassVar[bool] = True
    """False for a method that forecasts only the whole run."""
    reads: ClassVar[Mapping[str, str]] = {}
    """`select` statements by name, for data beyond returns and spawners. See `Known.table`."""
    joins_auto: ClassVar[bool] = False
    """True makes it a member of `auto`, with its default settings."""

    def forecast(self, known: Known) -> Forecast:
        """Forecast `known.age` of `known.stock` in `known.year`, or raise `Decline`."""
        raise NotImplementedError(f"{type(self).__name__} has no forecast() of its own")

    def hindcast(self, known: Known) -> Floats | None:
        """Optional, for speed: the point that `forecast` gives for each of `known.years`.

        Each must come from earlier entries alone, and is NaN where `forecast` would decline. With
        None, the host calls `forecast` once for each year.
        """
        return None

    def forecast_each(self, known: Known, places: np.ndarray) -> Sequence[Forecast | None]:
        """Optional, for speed: what `forecast` gives at these places in `known.years`.

        Each must come from earlier entries alone, and needs no relation. For a None, and for a
        subclass that does not define this itself, the host calls `forecast`.
        """
        return [None] * len(places)
