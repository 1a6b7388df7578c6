"""The methods that a plan's `[[season.split]]` table can name, with their settings."""

from __future__ import annotations

from typing import Any, Literal

from pydantic import model_validator

from weirhouse.settings import AgeLabel, Count, Days, Names, Reason, Settings, Years, setting


class SplitMethod(Settings):
    """One way of dividing a part of the run."""

    name: Any
    label: str | None = setting(None, "What the views and the report call it, if not its name")
    reason: Reason | None = setting(None, "Where an assumed value comes from; the report prints it")

    @property
    def title(self) -> str:
        return self.label or str(self.name).replace("_", " ").capitalize()

    @property
    def assumes(self) -> bool:
        """Whether the plan, and not the data, gives a value."""
        return True

    @property
    def takes_many(self) -> bool:
        """Whether it can divide more than two stocks."""
        return not self.assumes

    @model_validator(mode="after")
    def _assumes_with_reason(self) -> SplitMethod:
        if self.assumes and not self.reason:
            raise ValueError("it assumes a value, so it needs a reason")
        return self


class GivenCurve(SplitMethod):
    """A time-of-entry curve whose parameters are known."""

    name: Literal["logistic"]
    midpoint: float = setting(..., "Day of the year when the stocks are level", ge=1, le=366)
    slope: float = setting(..., "Daily rise in the later stock's log odds", gt=0)
    shift: Days = setting(0, "Days to move the curve: negative for an early run")


class ScaleRule(Settings):
    """How measured scales are classified."""

    standard_years: Years = setting(
        (), "Years whose standards are pooled; the season's own if none"
    )
    features: Names = setting((), "Features to choose from; all if left out")
    f_to_enter: float = setting(4.0, "Selection stops at the first partial F below this", ge=0)
    max_features: Count | None = setting(None, "The most features to use", ge=1)
    hold_out: Count = setting(3, "One standard fish in this many is kept for the matrix", ge=2)


class FittedCurve(SplitMethod):
    """A time-of-entry curve fitted to stock shares, or to classified scales."""

    name: Literal["linearised", "binomial"]
    source: str | None = setting(None, "The source of the stock shares, if there are several")
    age: AgeLabel | None = setting(None, "Fit to fish of this age alone")
    years: Years = setting((), "Average these years' curves; the season's own if left out")
    matrix: str | None = setting(None, "A loaded classification matrix to correct the shares by")
    scales: ScaleRule | None = setting(None, "Classify measured scales, in place of stock shares")
    patch: float = setting(1e-4, "What stands for 0 in the linearised fit", gt=0, lt=0.5)
    shift: Days = setting(0, "Days to move the curve: negative for an early run")
    midpoint: float | None = setting(None, "Move the curve's midpoint to this day", ge=1, le=366)

    @property
    def assumes(self) -> bool:
        return bool(self.shift or self.midpoint)

    @property
    def takes_many(self) -> bool:
        return self.midpoint is None

    @model_validator(mode="after")
    def _one_way_each(self) -> FittedCurve:
        if self.shift and self.midpoint:
            raise ValueError("give shift or midpoint, not both")
        if self.scales and (self.source or self.matrix):
            raise ValueError("scales gives its own shares and matrix; leave out source and matrix")
        return self


class Survey(SplitMethod):
    """The stocks' shares of the aerial counts, applied to catch and escapement alike."""

    name: Literal["survey"]
    share: float | None = setting(None, "The second stock's share, in place of counts", ge=0, le=1)

    @property
    def assumes(self) -> bool:
        return self.share is not None


class AgeComposition(SplitMethod):
    """Fredin and Worlund's two-class method on each sampling date, and a polynomial over them."""

    name: Literal["age_composition"]
    age: AgeLabel = setting(..., "The marker age, whose share differs between the stocks")
    degree: int = setting(3, "Degree of the polynomial", ge=0, le=3)
    pool: Names = setting((), "Ages that count as one class when other stocks are subtracted")
    least_share: float = setting(
        0.1, "Skip dates when the two stocks are less of the run than this", gt=0, le=1
    )

    @property
    def assumes(self) -> bool:
        return False

    @property
    def takes_many(self) -> bool:
        return False


class ReturnPerSpawner(SplitMethod):
    """The second stock's return from its parents; its escapement from the split's survey."""

    name: Literal["return_per_spawner"]
    age: AgeLabel = setting(..., "The age that the ratio is for")
    ratio: float = setting(..., "Fish of that age returning for each spawner", gt=0)
    age_share: float | None = setting(
        None, "That age's part of the stock's return; from its standard if left out", gt=0, le=1
    )


class GivenTotals(SplitMethod):
    """The second stock's catch and escapement, as estimated elsewhere."""

    name: Literal["given"]
    catch: float = setting(..., "Its catch, in fish", ge=0)
    escapement: float = setting(..., "Its escapement, in fish", ge=0)


AnyMethod = GivenCurve | FittedCurve | Survey | AgeComposition | ReturnPerSpawner | GivenTotals
