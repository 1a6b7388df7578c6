"""The `[goal]` table of a plan."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, model_validator

from weirhouse.plan.report import Commentary
from weirhouse.settings import Listed, Names, Reason, Settings, Years, setting

MOST_FISH = 1e12


def _between(least: float, most: float) -> AfterValidator:
    def check(ends: tuple[float, float]) -> tuple[float, float]:
        if not least <= ends[0] < ends[1] <= most:
            raise ValueError(
                f"it must be a lower and then a higher number, from {least:g} to {most:g}"
            )
        return ends

    return AfterValidator(check)


Ends = tuple[float, float]


class GoalPriors(Settings):
    """The bounds of uniform priors."""

    ln_alpha: Annotated[Ends, _between(-10, 15)] = setting((0, 4), "Productivity")
    beta: Annotated[Ends, _between(0, 1)] | None = setting(
        None, "Density dependence, per fish; from 0 to 20 over the most spawners if left out"
    )
    sigma: Annotated[Ends, _between(0, 5)] = setting((0, 2), "The SD of each brood's new error")
    phi: Annotated[Ends, _between(-0.99, 0.99)] = setting((-0.98, 0.98), "Autocorrelation")
    drift: Annotated[Ends, _between(0, 20)] = setting(
        (0, 2), "The SD of productivity's yearly step, as a multiple of sigma"
    )


class Capacity(Settings):
    """A lognormal prior on S_max, as from a lake's area or its photosynthetic rate."""

    s_max: float = setting(
        ..., "Median of the spawners that give most recruits", ge=1, le=MOST_FISH
    )
    cv: float = setting(..., "Its coefficient of variation", ge=0.01, le=5)
    reason: Reason = setting(..., "Where it comes from; the review prints it")


class GoalSettings(Settings):
    """How one stock is analysed."""

    model: Names = setting(
        ("ricker_ar1",), "The models; the review leads with the first", min_length=1
    )
    basis: Literal["median", "mean"] = setting("median", "mean applies the lognormal correction")
    broods: Years = setting((), "The brood years to use; all if left out")
    period: Years = setting((), "The broods whose productivity ricker_drift uses; the last ten")
    line: Literal["all", "odd", "even", "apart"] = setting("all", "Which pink line to fit")
    range: Annotated[Ends, _between(0, MOST_FISH)] | None = setting(None, "A range to try, in fish")
    yield_share: float = setting(0.9, "The share of MSY that the suggested range seeks")
    least_chance: float = setting(0.8, "The chance of it that the range must have", gt=0, lt=1)
    priors: GoalPriors = GoalPriors()
    capacity: Capacity | None = None
    counting: Literal["weir", "tower", "sonar", "aerial", "foot"] | None = setting(
        None, "How escapements were counted, for percentile; as on record if left out"
    )
    harvest_rate: float | None = setting(
        None, "The mean harvest rate, for percentile; as on record if left out", ge=0, lt=1
    )
    draws: int = setting(100_000, "Posterior draws", ge=4_000, le=1_000_000)
    seed: int = setting(1, "Seed of the draws", ge=0, le=1_000_000)
    settings: dict[str, dict[str, Any]] = setting({}, "Settings of plugins' models, by model")

    @model_validator(mode="after")
    def _has_a_profile(self) -> GoalSettings:
        if self.yield_share not in (0.7, 0.8, 0.9):
            raise ValueError("yield_share must be 0.7, 0.8 or 0.9")
        return self


class StockGoal(GoalSettings):
    """A `[[goal.stock]]` table: settings for some stocks, in place of those of `[goal]`."""

    stocks: Names = setting(..., "The stocks it applies to", min_length=1)


class BroodExclusion(Settings):
    """A `[[goal.exclude]]` table: broods kept out of goal analyses, and not out of forecasts."""

    stocks: Names = setting((), "The stocks it applies to; all if left out")
    brood_years: Years = setting(..., "Broods to keep out")
    reason: Reason = setting(..., "Why; the review prints it")


class GoalPlan(GoalSettings):
    """How escapement goals are analysed, and what their review says."""

    stock: Annotated[tuple[StockGoal, ...], Listed] = ()
    exclude: Annotated[tuple[BroodExclusion, ...], Listed] = ()
    title: str | None = setting(None, "The review's title")
    commentary: Commentary = Commentary()
    references: Names = setting((), "Further entries for the review's list of references")

    def for_stock(self, name: str, options: dict[str, Any]) -> GoalSettings:
        """`[goal]`, then the stock's own tables, then the options. Priors are taken one by one."""
        own = (table for table in self.stock if names_stock(table.stocks, name))
        merged: dict[str, Any] = {}
        for table in (self, *own):
            given = table.model_dump(include=set(GoalSettings.model_fields), exclude_unset=True)
            merged |= given | {"priors": merged.get("priors", {}) | given.get("priors", {})}
        return GoalSettings(**merged | options)


def names_stock(stocks: tuple[str, ...], name: str) -> bool:
    """Whether a table's `stocks` covers this one. None at all covers every stock."""
    return not stocks or name.casefold() in (stock.strip().casefold() for stock in stocks)
