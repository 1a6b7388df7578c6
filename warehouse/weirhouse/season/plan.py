"""The `[season]` table of a plan."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from weirhouse.errors import nearest
from weirhouse.settings import AgeLabel, Listed, Names, Reason, Settings, Years, setting

WHOLE = "Total"
"""What a run that is split is called as a whole."""
Named = BeforeValidator(lambda given: {"name": given} if isinstance(given, str) else given)
"""Lets a method's name stand for a table with no settings."""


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
    shift: float = setting(0, "Days to move the curve: negative for an early run")


class ScaleRule(Settings):
    """How measured scales are classified."""

    standard_years: Years = setting(
        (), "Years whose standards are pooled; the season's own if none"
    )
    features: Names = setting((), "Features to choose from; all if left out")
    f_to_enter: float = setting(4.0, "Selection stops at the first partial F below this", ge=0)
    max_features: int | None = setting(None, "The most features to use", ge=1)
    hold_out: int = setting(3, "One standard fish in this many is kept for the matrix", ge=2)


class FittedCurve(SplitMethod):
    """A time-of-entry curve fitted to stock shares, or to classified scales."""

    name: Literal["linearised", "binomial"]
    source: str | None = setting(None, "The source of the stock shares, if there are several")
    age: AgeLabel | None = setting(None, "Fit to fish of this age alone")
    years: Years = setting((), "Average these years' curves; the season's own if left out")
    matrix: str | None = setting(None, "A loaded classification matrix to correct the shares by")
    scales: ScaleRule | None = setting(None, "Classify measured scales, in place of stock shares")
    patch: float = setting(1e-4, "What stands for 0 in the linearised fit", gt=0, lt=0.5)
    shift: float = setting(0, "Days to move the curve: negative for an early run")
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


class Split(Settings):
    """A `[[season.split]]` table: one part of the run, divided among stocks."""

    of: str | None = setting(None, "A stock of an earlier split; the whole run if left out")
    stocks: Names = setting(..., "What it is divided into, in order of entry", min_length=2)
    methods: Annotated[
        tuple[Annotated[AnyMethod, Field(discriminator="name"), Named], ...], Listed
    ] = setting(..., "The methods to run", min_length=1)
    use: Names = setting((), "Labels of the methods whose mean is the result; else the first")

    @property
    def used(self) -> set[str]:
        wanted = {name.casefold() for name in self.use}
        named = {method.title for method in self.methods if method.title.casefold() in wanted}
        return named or {self.methods[0].title}

    @model_validator(mode="before")
    @classmethod
    def _use_by_name(cls, given: Any) -> Any:
        """`use = "age_composition"` means the method whose label was made from that name."""
        if isinstance(given, dict) and isinstance(use := given.get("use"), str | list):
            names = {"age_composition", "return_per_spawner"}
            listed = [use] if isinstance(use, str) else use
            return {**given, "use": [n.replace("_", " ") if n in names else n for n in listed]}
        return given

    @model_validator(mode="after")
    def _methods_fit(self) -> Split:
        titles = [method.title for method in self.methods]
        folded = {title.casefold() for title in titles}
        if len(folded) < len(titles):
            raise ValueError("each method needs a label of its own")
        for name in self.use:
            if name.casefold() not in folded:
                raise ValueError(f'use: there is no method "{name}". {nearest(name, titles)}')
        for method in self.methods:
            if len(self.stocks) > 2 and not method.takes_many:
                raise ValueError(f'"{method.title}" divides two stocks only; use further splits')
        return self


AgeMethodName = Literal["fishery_scale", "subtraction", "modified_subtraction"]


class AgeMethod(Settings):
    """One way of giving each stock its ages."""

    name: AgeMethodName
    sampled: Names | None = setting(
        None, "Stocks aged from their own standards; for subtraction, all but the last"
    )
    by_survey: bool = setting(False, "Take the stocks' sizes from surveys, as subtraction does")
    cap: bool = setting(False, "Raise negative remainders to zero, at the other stocks' cost")


class AgePlan(Settings):
    """The `[season.ages]` table."""

    methods: Annotated[tuple[Annotated[AgeMethod, Named], ...], Listed] = setting(
        (AgeMethod(name="fishery_scale"),), "The methods to run", min_length=1
    )
    use: AgeMethodName | None = setting(None, "The one for the brood table; else the first")

    @model_validator(mode="after")
    def _uses_a_method(self) -> AgePlan:
        names = [method.name for method in self.methods]
        if len(set(names)) < len(names):
            raise ValueError("each method may be listed once")
        if self.use and self.use not in names:
            raise ValueError(f"use: {self.use} is not among the methods")
        return self


class Counter(Settings):
    """A `[[season.counter]]` table: a second count of some of the escapement."""

    name: str = setting(..., "What its sites are called together")
    sites: Names = setting(..., 'Its sites, of kind "other"', min_length=1)
    stock: str | None = setting(None, "The stock or run that passes it; all if left out")
    share: float = setting(1.0, "The part of that escapement that passes it", gt=0, le=1)
    reason: Reason | None = setting(None, "Where that share comes from; the report prints it")


class SeasonPlan(Settings):
    """How a season's run is split into stocks and ages."""

    split: Annotated[tuple[Split, ...], Listed] = ()
    standards: dict[str, Names] = setting({}, "For each stock, the sites whose samples are pure")
    ages: AgePlan | None = None
    nursery_lakes: dict[str, Names] = setting({}, "For each lake, the stocks that rear in it")
    brood_tables: Literal["stock", "nursery_lake"] = setting(
        "stock", "Whose returns and spawners are written"
    )
    counter: Annotated[tuple[Counter, ...], Listed] = ()

    @property
    def stocks(self) -> list[str]:
        """The parts that are not split further, in order of entry."""
        stocks = [WHOLE]
        for split in self.split:
            place = stocks.index(split.of or WHOLE)
            stocks[place : place + 1] = split.stocks
        return stocks

    @model_validator(mode="after")
    def _splits_form_a_tree(self) -> SeasonPlan:
        parts, unsplit = [WHOLE], [WHOLE]
        for split in self.split:
            if not split.of and WHOLE not in unsplit:
                raise ValueError("each split after the first needs `of`: the stock that it divides")
            _require("of", [split.of or WHOLE], unsplit)
            unsplit.remove(split.of or WHOLE)
            unsplit += split.stocks
            parts += split.stocks
        if len({part.casefold() for part in parts}) < len(parts):
            raise ValueError(f'each stock needs a name of its own, other than "{WHOLE}"')
        _require("standards", list(self.standards), parts)
        _require("counter", [counter.stock for counter in self.counter if counter.stock], parts)
        for method in self.ages.methods if self.ages else ():
            _require("sampled", list(method.sampled or ()), unsplit)
        if self.nursery_lakes and not self.split:
            raise ValueError("nursery_lakes needs a [[season.split]] to give it stocks")
        reared = [stock for stocks in self.nursery_lakes.values() for stock in stocks]
        _require("nursery_lakes", reared, unsplit)
        if (reared or self.brood_tables != "stock") and sorted(reared) != sorted(unsplit):
            raise ValueError("nursery_lakes must name each stock once")
        sites = [site.casefold() for counter in self.counter for site in counter.sites]
        if len(set(sites)) < len(sites):
            raise ValueError("a site can be part of one counter only")
        return self


def _require(key: str, names: list[str], known: list[str]) -> None:
    for name in names:
        if name not in known:
            raise ValueError(f'{key}: "{name}" is not a stock it can take. {nearest(name, known)}')
