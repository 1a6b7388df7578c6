"""One species of a fishery on one day of its season: its sites, its names and its goals."""

from __future__ import annotations

import datetime
import math
from collections.abc import Sequence

import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.plan.season import WHOLE
from weirhouse.season.inseason.goals import Goal, Goals
from weirhouse.season.scope import Season, narrow_species, season_on
from weirhouse.stats.run_update import PACE_DAYS
from weirhouse.store import Connection
from weirhouse.wording import require_year

LONGEST_SHIFT = 366


class Today:
    """`shift` moves the goals by days."""

    def __init__(self, season: Season, shift: int) -> None:
        self.season, self.shift = season, shift
        self.day: int = season.day(pd.Timestamp(season.until))
        self.sites = season.read("sites_to_date", recent=max(PACE_DAYS))
        self.weirs = self.sites[self.sites["kind"] == "escapement"]
        self.goals = Goals(season, self.weirs["days_to_reference"].mean() if len(self.weirs) else 0)
        totals = season.read("fishery_stocks").query("is_total") if len(self.goals.stocks) else None
        self.total: str = season.fishery if totals is None else totals["stock"].iloc[0]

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
    chosen = narrow_species(whole.read("species_known")["species"], species, lacking)
    return [
        Today(Season(connection, whole.fishery, name, whole.year, date), shift) for name in chosen
    ]


def require_one(days: list[Today]) -> Today:
    if len(days) > 1:
        species = ", ".join(today.season.species for today in days)
        raise WeirhouseError(f'"{days[0].season.fishery}" has {species}. Name one with --species.')
    return days[0]
