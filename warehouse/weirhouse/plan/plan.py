"""Plans: what to forecast with, what to leave out, and what the report says."""

from __future__ import annotations

import json
from collections.abc import Callable
from itertools import combinations
from typing import Annotated, Any, Literal

from pydantic import model_validator

from weirhouse.plan.auto import AutoPlan
from weirhouse.plan.forecast import (
    Exclusion,
    Interval,
    Outlook,
    PoolPlan,
    PosteriorPlan,
    Rule,
)
from weirhouse.plan.goals import GoalPlan
from weirhouse.plan.judgement import Ended, Stated
from weirhouse.plan.report import ReportPlan
from weirhouse.plan.season import SeasonPlan
from weirhouse.settings import STORED, Count, Listed, Settings, Year, setting

FORECAST_TABLES = {"forecast", "auto", "stated", "ended"}


class Plan(Settings):
    """A plan file. With no `[[forecast]]` table, the method is `auto`."""

    name: str = setting("auto", "What --plan and the views call it; the file's name if left out")
    fishery: str | None = setting(None, "The fishery it is for")
    species: str | None = setting(None, "The species it is for")
    year: Year | None = setting(None, "The year that `weirhouse run` forecasts")
    hindcast_years: Count = setting(
        15, "Years before the forecast to hindcast for the report", ge=0
    )
    hindsight: Annotated[tuple[Literal["escapements", "fecundity"], ...], Listed] = setting(
        (), "What hindcasts take from all years, as a published study did, and not as it stood"
    )
    forecast: Annotated[tuple[Rule, ...], Listed] = ()
    exclude: Annotated[tuple[Exclusion, ...], Listed] = ()
    stated: Annotated[tuple[Stated, ...], Listed] = ()
    ended: Annotated[tuple[Ended, ...], Listed] = ()
    pool: PoolPlan | None = None
    outlook: Annotated[tuple[Outlook, ...], Listed] = ()
    past_fits: bool = setting(False, "Whether to test each regression as it stood in past years")
    interval: Interval = Interval()
    posterior: PosteriorPlan | None = None
    auto: AutoPlan = AutoPlan()
    season: SeasonPlan | None = None
    goal: GoalPlan | None = None
    report: ReportPlan = ReportPlan()

    @model_validator(mode="after")
    def _steps_have_rules(self) -> Plan:
        for step in ("pool", "outlook", "past_fits"):
            if getattr(self, step) and not self.forecast:
                raise ValueError(f"{step} needs a [[forecast]] table to work on")
        names = [scenario.name for scenario in self.outlook]
        if len(set(names)) < len(names):
            raise ValueError("each [[outlook]] needs a name of its own")
        if self.stated and self.posterior:
            raise ValueError(
                "a [posterior] is of the methods' own total, and would omit [[stated]]"
            )
        for first, second in combinations(self.stated, 2):
            if first.overlaps(second, self.year):
                raise ValueError(
                    f"{second.stock} is stated twice. State its whole run or its ages, once each"
                )
        return self

    @classmethod
    def stored(cls, plan_json: str) -> Plan:
        """The plan that a stored run was made under."""
        return cls.model_validate(json.loads(plan_json), context=STORED)

    @property
    def makes_forecast(self) -> bool:
        """Whether `year` is forecast. If so, any `[season]` is of the year before."""
        return self.season is None or bool(FORECAST_TABLES & self.model_fields_set)

    @property
    def uses_auto(self) -> bool:
        """Whether it has no rules, or names auto in a rule or in its pool."""
        choices = [choice for rule in self.forecast for choice in rule.choices]
        choices += [m.method for m in (self.pool.member if self.pool else ()) if m.method]
        return not self.forecast or any(choice.is_auto for choice in choices)

    def with_stocks(self, spelt: Callable[[str], str]) -> Plan:
        """The plan with every stock's name passed through `spelt`."""

        def each(tables: tuple[Any, ...]) -> tuple[Any, ...]:
            return tuple(t.model_copy(update={"stocks": (*map(spelt, t.stocks),)}) for t in tables)

        changed: dict[str, Any] = {
            name: each(getattr(self, name)) for name in ("forecast", "exclude", "outlook")
        }
        for name in ("stated", "ended"):
            tables = getattr(self, name)
            changed[name] = tuple(t.model_copy(update={"stock": spelt(t.stock)}) for t in tables)
        commentary = {spelt(name): text for name, text in self.report.stock_commentary.items()}
        changed["report"] = self.report.model_copy(update={"stock_commentary": commentary})
        if pool := self.pool:
            names = {"stock": pool.stock and spelt(pool.stock), "hold": (*map(spelt, pool.hold),)}
            changed["pool"] = pool.model_copy(update=names)
        return self.model_copy(update=changed)
