"""The `[season]` table of a plan."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from weirhouse.errors import nearest
from weirhouse.plan.split_methods import AnyMethod
from weirhouse.settings import Listed, Names, Reason, Settings, setting

WHOLE = "Total"
"""What a run that is split is called as a whole."""
Named = BeforeValidator(lambda given: {"name": given} if isinstance(given, str) else given)
"""Lets a method's name stand for a table with no settings."""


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
