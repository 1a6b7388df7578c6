"""Which fishery, species and plan a command is about."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from weirhouse.calls import note
from weirhouse.errors import WeirhouseError, choose
from weirhouse.plan.files import find_plan
from weirhouse.plan.plan import Plan
from weirhouse.season.narrowing import narrowed
from weirhouse.species import species_name
from weirhouse.store import Connection
from weirhouse.store.named import named_query


@dataclass
class Season:
    """One fishery, species and year, and the warnings that arise in working on it.

    Counts, stock shares and scales dated after `until` are not read.
    """

    connection: Connection
    fishery: str
    species: str
    year: int
    until: date = date(9999, 1, 1)
    notes: list[str] = field(default_factory=list)

    @property
    def is_under_way(self) -> bool:
        return self.until != Season.until

    def __str__(self) -> str:
        return f"{self.fishery} {self.species}, {self.year}"

    @cached_property
    def start(self) -> tuple[int, int]:
        """The month and day on which the fishery's seasons begin."""
        query = "select start_month, start_day from fishery_season where fishery = ?"
        return self.connection.execute(query, [self.fishery]).fetchall()[0]

    @property
    def first_date(self) -> date:
        return date(self.year, *self.start)

    def day(self, dates: Any, year: int | None = None) -> Any:
        """Days of the year of this season, or of another. They go on counting past New Year."""
        return (dates - pd.Timestamp((year or self.year) - 1, 12, 31)) // pd.Timedelta(days=1)

    def placed(self, day: float) -> float:
        """A day of the calendar year, such as a given midpoint, as a day of the season."""
        is_next_year = day < self.first_date.timetuple().tm_yday
        return day + is_next_year * self.day(pd.Timestamp(self.year, 12, 31))

    def query(self, name: str, **parameters: Any) -> tuple[str, dict[str, Any]]:
        """A shipped query, with those of the season's values and `parameters` that it names."""
        query = narrowed(named_query(name))
        parameters |= {key: getattr(self, key) for key in ("fishery", "species", "year", "until")}
        return query, {key: value for key, value in parameters.items() if f"${key}" in query}

    def read(self, name: str, **parameters: Any) -> pd.DataFrame:
        """Run a query of `sql/season`."""
        return self.connection.execute(*self.query(f"season/{name}", **parameters)).df()

    def work(self, query: str, frames: dict[str, pd.DataFrame], **parameters: Any) -> pd.DataFrame:
        """Run a query over rows that are not stored, which it reads by their names in `frames`."""
        for name, frame in frames.items():
            self.connection.register(name, frame)
        rows = self.connection.execute(query, parameters).df()
        for name in frames:
            self.connection.unregister(name)
        return rows

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


def season_on(connection: Connection, fishery: str, day: date) -> Season:
    """The season that holds a day, as far as it had gone by then. Its species is yet to be set."""
    season = Season(connection, find_fishery(connection, fishery), "", day.year, day)
    season.year -= day < season.first_date
    return season


def find_fishery(connection: Connection, name: str) -> str:
    known = connection.execute("select name from fishery").fetchall()
    return choose("fishery", name, [row[0] for row in known])


def narrow_species(found: Iterable[str], wanted: str | None, lacking: str) -> list[str]:
    """The species that have data, or the one of them that is wanted."""
    known = sorted(set(found))
    if not known:
        raise WeirhouseError(lacking)
    if not wanted:
        return known
    return [choose("such data for the species", species_name(wanted), known)]


def one_species(found: Iterable[str], wanted: str | None, lacking: str) -> str:
    species, *others = narrow_species(found, wanted, lacking)
    if others:
        raise WeirhouseError(f"There are {', '.join([species, *others])}. Name one with --species.")
    return species


def season_plan(season: Season, wanted: str | Path | Plan | None, last: Plan | None = None) -> Plan:
    """The plan that is named, else this season's loaded one, else `last`, else one with no splits.

    Of several loaded plans, the one that was loaded last holds: in a folder, `plan.toml`.
    """
    connection = season.connection
    if wanted is not None:
        plan = find_plan(connection, wanted)
        if plan.season is None:
            raise WeirhouseError(f'The plan "{plan.name}" has no [season] table.')
        if plan.fishery and plan.fishery.casefold() != season.fishery.casefold():
            raise WeirhouseError(f'The plan "{plan.name}" is for the fishery "{plan.fishery}".')
        return plan
    names = connection.execute("select name from stored_plan order by load_id desc").fetchall()
    plans = [
        plan
        for plan in (find_plan(connection, name) for (name,) in names)
        if plan.season is not None
        and (plan.fishery or "").casefold() == season.fishery.casefold()
        and (plan.species or season.species).lower() == season.species
    ]
    fitting = [
        *(plan for plan in plans if plan.year == season.year),
        *(plan for plan in plans if plan.year == season.year + 1 and plan.makes_forecast),
        *(plan for plan in plans if plan.year is None),
    ]
    if fitting:
        return fitting[0]
    if last:
        note(f'the plan is "{last.name}", as last time.', season)
        return last
    if plans:
        season.note(
            f'The plan "{plans[0].name}" is for {plans[0].year}, so the run is not split. '
            "To use it all the same, name it with --plan."
        )
    return Plan(name="one stock")
