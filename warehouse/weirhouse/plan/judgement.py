"""The tables of a plan that state a stock's run, or leave a stock out of the totals."""

from __future__ import annotations

from pydantic import model_validator

from weirhouse.settings import AgeLabel, Reason, Settings, Year, setting


class Stated(Settings):
    """A `[[stated]]` table: the author's own figure, which stands whatever the methods say."""

    stock: Reason = setting(..., "The stock; with `group`, it need not be in the warehouse")
    group: str | None = setting(None, "The fishery or group that a new stock sums to")
    age: AgeLabel | None = setting(None, "The age that `fish` is of; the whole run if left out")
    fish: float | None = setting(None, "The stated return", ge=0)
    share: float | None = setting(None, "Or its part of its group's run, as in 0.02", gt=0, lt=1)
    range: tuple[float, float] | None = setting(None, "Its bounds at the plan's level")
    year: Year | None = setting(None, "The return year that it is for")
    reason: Reason = setting(..., "Why; the report prints it")

    @property
    def value(self) -> float:
        return self.share or self.fish or 0.0

    def year_under(self, plan_year: int | None) -> int | None:
        """The year that it is for, or None for any. A share holds from one year to the next."""
        return self.year or (None if self.share else plan_year)

    def overlaps(self, other: Stated, plan_year: int | None) -> bool:
        """Whether both would give a figure for the same fish."""
        years = {self.year_under(plan_year), other.year_under(plan_year)} - {None}
        ages = {self.age, other.age} - {None}
        return self.stock.casefold() == other.stock.casefold() and len(years) < 2 and len(ages) < 2

    @model_validator(mode="after")
    def _states_one_thing(self) -> Stated:
        if (self.fish is None) == (self.share is None):
            raise ValueError("it needs either fish or share")
        if self.age is not None and (self.share or self.group):
            raise ValueError("age goes with fish, for a stock that is in the warehouse")
        if self.range and not 0 <= self.range[0] <= self.value <= self.range[1]:
            raise ValueError(f"its range must run from below {self.value:,.10g} to above it")
        if self.range and self.share and self.range[1] >= 1:
            raise ValueError("the range of a share is in shares too, as in [0.01, 0.04]")
        return self


class Ended(Settings):
    """An `[[ended]]` table: a stock that is no longer forecast, nor counted in any total."""

    stock: str = setting(..., "The stock or group")
    from_year: Year = setting(..., "The first return year that it is left out of")
    reason: Reason = setting(..., "Why; the report prints it")
