"""One species of a fishery on one day of its season: its sites, its names and its goals."""

from __future__ import annotations

import datetime
import math
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.plan.files import find_plan
from weirhouse.plan.plan import Plan
from weirhouse.plan.season import WHOLE, SeasonPlan
from weirhouse.season.inseason.goals import Goal, Goals
from weirhouse.season.scope import Season, narrow_species, season_on, season_plan
from weirhouse.stats.run_update import PACE_DAYS
from weirhouse.store import Connection
from weirhouse.wording import require_year

AnyPlan = str | Path | Plan | None
LONGEST_SHIFT = 366


class Today:
    """`shift` moves the goals by days."""

    def __init__(self, season: Season, shift: int, plan: AnyPlan) -> None:
        self.season, self.shift = season, shift
        self.plan = season_plan(season, plan)
        self.splits = self.plan.season or SeasonPlan()
        self.day: int = season.day(pd.Timestamp(season.until))
        self.sites = season.read("sites_to_date", recent=max(PACE_DAYS))
        self.weirs = self.sites[self.sites["kind"] == "escapement"]
        self.goals = Goals(season, self.weirs["days_to_reference"].mean() if len(self.weirs) else 0)
        totals = season.read("fishery_stocks").query("is_total")["stock"]
        self.total: str = next((t for t in totals if not self.is_only_part([t])), season.fishery)

    def is_only_part(self, stocks: list[str]) -> bool:
        """Whether these are some of the stocks that the plan divides the run into, but not all."""
        parts = self.splits.stocks if self.splits.split else []
        return {name.casefold() for name in stocks} < {name.casefold() for name in parts}

    def goal(self, names: list[str], days: Sequence[int] | None = None, **counted_as: str) -> Goal:
        """The goal of the first of `names` that has one, today or on other days."""
        return self.goals.of(names, [day - self.shift for day in days or [self.day]], counted_as)

    def whole_names(self, parts: Sequence[str]) -> list[str]:
        """What the whole run's goal may be called. A district may bear the name of one river."""
        taken = {name.lower() for name in parts}
        names = ("", f"{self.season.fishery} total", self.total, WHOLE, self.season.fishery)
        return [name for name in dict.fromkeys(names) if name.lower() not in taken]

    def counted(self, kind: str) -> float:
        """The season's fish at one kind of site; NaN if none has a count."""
        fish = self.sites["fish"][self.sites["kind"] == kind]
        return fish.sum() if len(fish) else math.nan


def todays(
    connection: Connection,
    fishery: str,
    given: datetime.date | str,
    species: str | None,
    shift: int,
    plan: AnyPlan = None,
) -> list[Today]:
    """One for each species that the fishery had counted by a date, or of the one wanted."""
    if abs(shift) > LONGEST_SHIFT:
        raise WeirhouseError(
            f"The shift is a number of days of at most {LONGEST_SHIFT}, not {shift}."
        )
    try:
        date = datetime.date.fromisoformat(given.strip()) if isinstance(given, str) else given
    except ValueError:
        raise WeirhouseError(f"{given} is not a date. Write it as 2024-07-03.") from None
    date = datetime.date(require_year(date.year), date.month, date.day)
    whole = season_on(connection, fishery, date)
    lacking = f'"{whole.fishery}" has no catch or escapement by {date}.'
    species = species or find_plan(connection, plan).species
    chosen = narrow_species(whole.read("species_known")["species"], species, lacking)
    return [
        Today(Season(connection, whole.fishery, name, whole.year, date), shift, plan)
        for name in chosen
    ]


def require_one(days: list[Today]) -> Today:
    if len(days) > 1:
        species = ", ".join(today.season.species for today in days)
        raise WeirhouseError(f'"{days[0].season.fishery}" has {species}. Name one with --species.')
    return days[0]
