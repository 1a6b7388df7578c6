"""The tables of a plan that choose, combine and pool forecasts."""

from __future__ import annotations

from collections.abc import Collection
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, model_validator

from weirhouse.settings import Ages, Listed, Names, Reason, Settings, Years, setting


class MethodChoice(Settings):
    """A method's name, or a table of `name` and its settings."""

    model_config = ConfigDict(extra="allow")

    name: str
    label: str | None = setting(None, "What its rows are called, if not its name")
    family: str | None = setting(None, "The family it is averaged within, if not its own")

    @property
    def is_auto(self) -> bool:
        return self.name.lower() == "auto"

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, given: Any) -> Any:
        return {"name": given} if isinstance(given, str) else given


MethodChoices = Annotated[tuple[MethodChoice, ...], Listed]


class Rule(Settings):
    """A `[[forecast]]` table. Where two cover one stock and age, the later one holds."""

    stocks: Names = setting((), "The stocks or groups it covers; all stocks if left out")
    ages: Ages = setting((), "The ages it covers; those with fish lately if left out")
    by_age: bool = setting(True, "False to forecast the whole run at once, though it has ages")
    methods: MethodChoices = setting(..., "The methods to run", min_length=1)
    combine: Literal["average", "largest_f", "first"] = setting(
        "average", "How their results become one"
    )
    significance: float = setting(0.25, "The P value that largest_f must be under", gt=0, le=1)
    fallback: MethodChoice | None = setting(None, "The method to use when none of those can be")
    corroborate: MethodChoices = setting((), "Methods shown beside the forecast, not part of it")
    reason: Reason | None = setting(None, "Why these methods were chosen; the report prints it")

    @property
    def choices(self) -> list[MethodChoice]:
        return [*self.methods, *filter(None, [self.fallback]), *self.corroborate]

    def covers(self, earlier: Rule, groups: Collection[str] = ()) -> bool:
        """Whether it leaves the earlier rule nothing. A group is covered only by its name."""
        if self.stocks:
            has_stocks = bool(earlier.stocks) and set(earlier.stocks) <= set(self.stocks)
        else:
            has_stocks = not set(earlier.stocks) & set(groups)
        has_ages = not self.ages or (bool(earlier.ages) and set(earlier.ages) <= set(self.ages))
        return has_stocks and has_ages

    @model_validator(mode="after")
    def _ages_or_not(self) -> Rule:
        if self.ages and not self.by_age:
            raise ValueError("it cannot have both ages and by_age = false")
        return self


class Exclusion(Settings):
    """An `[[exclude]]` table: years kept out of fits or, with no years, methods set aside."""

    stocks: Names = setting((), "The stocks it applies to; all if left out")
    ages: Ages = setting((), "The ages it applies to; all if left out")
    methods: Names = setting((), "Labels or families of methods; all if left out")
    brood_years: Years = setting((), "Broods to keep out of fits")
    return_years: Years = setting((), "Return years to keep out of fits")
    reason: Reason = setting(..., "Why; the report prints it")

    @property
    def drops_methods(self) -> bool:
        return not (self.brood_years or self.return_years)

    @model_validator(mode="after")
    def _excludes_something(self) -> Exclusion:
        if self.drops_methods and not self.methods:
            raise ValueError("it needs brood_years, return_years or methods")
        return self


class Interval(Settings):
    """The `[interval]` table."""

    level: float = setting(0.8, "Probability between the bounds", gt=0, lt=1)
    method: Literal["model", "cross_validation", "hindcast"] = setting(
        "model", "Where a stock's interval comes from"
    )
    total: Literal["joint", "sum_of_bounds", "cross_validation", "hindcast"] = setting(
        "joint", "Where a total's interval comes from"
    )
    divisor: Literal["n", "n-1", "n-2"] = setting("n-1", "Divisor of the summed squared errors")

    @property
    def from_errors(self) -> set[str]:
        """The kinds of past errors that its intervals come from."""
        return {"hindcast", "cross_validation"} & {self.method, self.total}


class PosteriorPlan(Settings):
    """The `[posterior]` table, which asks for the Bayesian posterior of each total."""

    ranges: tuple[tuple[float, float], ...] = setting((), "Ranges of runs to give the chance of")

    @model_validator(mode="after")
    def _ranges_rise(self) -> PosteriorPlan:
        if any(not 0 <= lower < upper for lower, upper in self.ranges):
            raise ValueError("each range must go from a smaller run to a larger one")
        return self


class Outlook(Rule):
    """An `[[outlook]]` table: one scenario for the years after the forecast year."""

    name: str = setting(..., "What the report calls the scenario")
    years: Years = setting((), "The return years; the three after the forecast year if left out")

    def return_years(self, year: int) -> tuple[int, ...]:
        return self.years or (year + 1, year + 2, year + 3)


class PoolMember(Settings):
    """A `[[pool.member]]` table: one forecast of the total."""

    label: str | None = setting(None, "What the report calls it")
    method: MethodChoice | None = setting(None, "Run on the whole; the plan's own sum if left out")
    ages: Ages = setting((), "Ages to forecast and add up, for a method that works by age")
    by_age: bool = setting(False, "Whether to do so for all the ages that have had fish lately")
    record: str | None = setting(None, "The issuer of its past forecasts; else it is hindcast")
    series: str | None = setting(None, "The reported runs to judge it by; else the returns")
    related: str | None = setting(None, "Members that share this name are merged first")
    sd: float | None = setting(None, "An assumed SD in fish, in place of the fitted one", gt=0)
    reason: Reason | None = setting(None, "Why the SD is assumed; the report prints it")

    @model_validator(mode="after")
    def _assumes_with_reason(self) -> PoolMember:
        if self.sd and not self.reason:
            raise ValueError("sd is an assumption, so it needs a reason")
        if self.by_age and (self.ages or not self.method):
            raise ValueError("by_age goes with a method, and in place of ages")
        return self


class PoolPlan(Settings):
    """The `[pool]` table: the total becomes its members' mean, weighted by inverse variance."""

    stock: str | None = setting(None, "The stock or group to pool; the fishery's total if left out")
    hold: Names = setting((), "Stocks that keep their own forecasts when the total is allocated")
    member: Annotated[tuple[PoolMember, ...], Listed] = setting(..., "Its members", min_length=1)
