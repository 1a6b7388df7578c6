"""Reads the warehouse as it stood in earlier years.

Most rows never change once known, and are sliced by year. But a later count changes the ratio that
expands earlier aerial counts, or closes a gap, and a later sample changes the mean fecundity. The
views that do so stop at a year held in a session variable, and are read once for each change.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from weirhouse.store import Connection
from weirhouse.store.tree import Stock

Data = TypeVar("Data")
REVISING_VIEWS = {"escapements": "escapement_estimate", "fecundity": "mean_fecundity"}
"""By the name that a plan's `hindsight` gives them. Each heeds the variable NAME_before."""
REVISING_YEARS = """
    with counted as (
        select stock_id, year, list(method) as methods,
            year - lag(year) over (partition by stock_id order by year) as since_last
        from escapement_count
        group by stock_id, year
    )
    select 'escapements', name, species, year from counted join stock using (stock_id)
    where since_last > 1
        or (list_contains(methods, 'aerial') and list_has_any(methods, ['weir', 'tower', 'sonar']))
    union
    select 'fecundity', name, species, year from fecundity join stock using (stock_id)
"""


@dataclass(frozen=True)
class Vintages(Generic[Data]):
    """Some data as they stood just before each year that revised them, and as they stand now."""

    revised: list[int]
    versions: list[Data]

    def number(self, year: int) -> int:
        """How many revisions came before `year`."""
        return bisect_left(self.revised, year)

    def before(self, year: int) -> Data:
        return self.versions[self.number(year)]


class Revisions:
    """The years whose data change earlier figures. The kinds in `hindsight` are left as today."""

    def __init__(self, connection: Connection, hindsight: Collection[str] = ()) -> None:
        self.connection = connection
        self.kinds = [kind for kind in REVISING_VIEWS if kind not in hindsight]

    @cached_property
    def _years(self) -> dict[tuple[str, str, str], set[int]]:
        years: dict[tuple[str, str, str], set[int]] = {}
        for kind, stock, species, year in self.connection.execute(REVISING_YEARS).fetchall():
            if kind in self.kinds:
                years.setdefault((kind, stock, species), set()).add(year)
        return years

    def years(self, kinds: Collection[str], stocks: Collection[Stock] | None = None) -> list[int]:
        """Those that revise these kinds of data, for some stocks or for all."""
        names = {(stock.name, stock.species) for stock in stocks or ()}
        return sorted(
            {
                year
                for (kind, *name), years in self._years.items()
                if kind in kinds and (stocks is None or tuple(name) in names)
                for year in years
            }
        )

    def read(self, years: list[int], fetch: Callable[[], Data]) -> Vintages[Data]:
        """What `fetch` gets from the connection, before each of these years and now."""
        earlier = []
        try:
            for year in years:
                for kind in self.kinds:
                    self.connection.execute(f"set variable {kind}_before = {year}")
                earlier.append(fetch())
        finally:
            for kind in self.kinds if years else []:
                self.connection.execute(f"reset variable {kind}_before")
        return Vintages(years, [*earlier, fetch()])
