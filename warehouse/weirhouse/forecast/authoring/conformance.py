"""Puts methods through the host that runs real forecasts, with and without the future."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np

from weirhouse.errors import WeirhouseError
from weirhouse.forecast.authoring.rivers import add_rivers
from weirhouse.forecast.hosting.host import Host, Outcome, Use
from weirhouse.forecast.hosting.method import Decline, Method
from weirhouse.plan.plan import Plan
from weirhouse.store import Connection, Database, quote, schema
from weirhouse.store.database import blank
from weirhouse.store.tree import Stock, Tree

MOST_STOCKS = 10
LATER_YEARS = 3
FIRST_YEARS = 5
SHORTCUT_YEARS = 4
BECAME_KNOWN = {
    "smolt_count": "brood_year + freshwater_age + 1",
    "issued_forecast": "return_year - 1",
}
"""For any other table of observations, it is the first of `YEAR_COLUMNS` that the table has."""
YEAR_COLUMNS = ("known_year", "return_year", "year", "brood_year", "date")


@dataclass
class Verdict:
    """How many forecasts a method made, and the first case of each rule that it broke."""

    forecasts: int = 0
    faults: dict[str, str] = field(default_factory=dict)


def examine(
    methods: Sequence[Method],
    source: Database | None = None,
    stock: str | None = None,
    year: int | None = None,
) -> list[Verdict]:
    """A verdict on each method, from a copy of `source` or else from made-up rivers."""
    uses = [Use(method, method.name, method.name) for method in methods]
    with _scratch(source) as connection:
        tree = Tree(Tree.read(connection).select(stock=stock).leaves[:MOST_STOCKS])
        years = _record_years(connection, tree)
        year = year or max(years[-1] - LATER_YEARS, years[0] + 1)
        span = range(min(years[0], year), max(years[-1], year + LATER_YEARS) + 1)
        whole = Host(connection, Plan(name="check"), tree, uses, span)
        _remove_future(connection, year)
        past = Host(connection, Plan(name="check"), tree, uses, span)
    return [_Trial(use, whole, past, year).run() for use in uses]


class _Trial:
    """One method's forecasts. `whole` has read all the data, `past` only those before `year`."""

    def __init__(self, use: Use, whole: Host, past: Host, year: int) -> None:
        self.use, self.whole, self.past, self.year = use, whole, past, year
        self.verdict = Verdict()
        self.cases = [
            (stock, age)
            for stock in past.tree.stocks
            for age in (None, *past.known(use, stock, None, year).ages)
            if age != "" and (age is None or use.method.by_age)
        ]

    def run(self) -> Verdict:
        """The later years come last, so that a method that remembers them is caught."""
        blind = {case: self._call(self.past, *case, self.year) for case in self.cases}
        for case, outcome in blind.items():
            self._compare("It is not repeatable", case, outcome, self.past, "the second time")
            self._try_first_years(*case)
            self._try_shortcut(*case)
        for case, outcome in blind.items():
            for later in range(self.year + LATER_YEARS, self.year, -1):
                self._call(self.whole, *case, later)
            self._compare("It sees the future", case, outcome, self.whole, "with later years")
        if not self.verdict.faults and not any(outcome.forecast for outcome in blind.values()):
            reasons = "; ".join([*dict.fromkeys(outcome.reason for outcome in blind.values())][:3])
            self.verdict.faults["It declined every time, so nothing could be checked"] = (
                f"{reasons}. Check it on a warehouse that has the data it needs"
            )
        if "It is not repeatable" in self.verdict.faults:
            self.verdict.faults.pop("It sees the future", None)
        return self.verdict

    def _call(
        self, host: Host, stock: Stock, age: str | None, year: int, rule: str = "It failed"
    ) -> Outcome:
        """The host fails any result that is not finite, or whose quantiles are out of order."""
        outcome = host.call(self.use, host.known(self.use, stock, age, year))
        self.verdict.forecasts += outcome.forecast is not None
        if outcome.severity == "failed":
            self._fault(rule, stock, age, year, outcome.reason)
        return outcome

    def _compare(
        self, rule: str, case: tuple[Stock, str | None], first: Outcome, host: Host, when: str
    ) -> None:
        second = self._call(host, *case, self.year)
        one, other = _numbers(first), _numbers(second)
        if len(one) != len(other) or not np.allclose(one, other, rtol=1e-7, atol=1e-6):
            self._fault(rule, *case, self.year, f"{_shown(first)}, but {_shown(second)} {when}")

    def _try_first_years(self, stock: Stock, age: str | None) -> None:
        rule = "It must decline on too little data"
        known = self.past.known(self.use, stock, None, self.year)
        series = [known.spawners(), *(known.returns(age) for age in known.ages)]
        recorded = known.years[~np.isnan(series).all(axis=0)]
        for count, year in enumerate(recorded[:FIRST_YEARS].tolist()):
            is_failing = "It failed" in self.verdict.faults
            outcome = self._call(self.past, stock, age, year, "It failed" if is_failing else rule)
            if outcome.forecast and not count:
                self._fault(rule, stock, age, year, f"{_shown(outcome)}, from no years at all")

    def _try_shortcut(self, stock: Stock, age: str | None) -> None:
        """A method's own `hindcast` has every past year in hand at once, so it could peek."""
        rule = "Its hindcast() must give what forecast() gave at the time"
        known = self.past.known(self.use, stock, age, self.year)
        try:
            with np.errstate(all="ignore"):
                points = self.use.method.hindcast(known)
            if points is None:
                return
            recent = list(zip(known.years.tolist(), points, strict=True))[-SHORTCUT_YEARS:]
        except Decline:
            return
        except Exception as error:
            self._fault(rule, stock, age, self.year, f"{type(error).__name__}: {error}")
            return
        for year, point in recent:
            outcome = self._call(self.past, stock, age, year)
            expected = outcome.forecast.point if outcome.forecast else np.nan
            if not np.isclose(np.maximum(point, 0), expected, rtol=1e-5, equal_nan=True):
                self._fault(rule, stock, age, year, f"{point:,.1f} fish, not {_shown(outcome)}")

    def _fault(self, rule: str, stock: Stock, age: str | None, year: int, what: str) -> None:
        subject = f"{stock.name}, age {age}" if age else stock.name
        self.verdict.faults.setdefault(rule, f"{subject}, {year}: {what.rstrip('.')}")


def _numbers(outcome: Outcome) -> list[float]:
    point = [outcome.forecast.point] if outcome.forecast else []
    return [*point, *([] if outcome.quantiles is None else outcome.quantiles)]


def _shown(outcome: Outcome) -> str:
    if outcome.forecast is None:
        return f"no forecast ({outcome.reason})"
    point, *quantiles = (f"{number:,.1f}" for number in _numbers(outcome))
    return f"{point} fish" + (f" ({quantiles[-2]} to {quantiles[-1]})" if quantiles else "")


@contextmanager
def _scratch(source: Database | None) -> Iterator[Connection]:
    with blank() as database:
        if source:
            source.copy_to(database)
        with database.write(commit=False) as connection:
            if not source:
                add_rivers(connection)
            yield connection


def _record_years(connection: Connection, tree: Tree) -> range:
    [(first, last)] = connection.execute(
        "select min(year), max(year) from (select stock, return_year as year from return_by_age"
        " union all select stock, brood_year from spawning_escapement)"
        " where stock in (select unnest(?))",
        [[stock.name for stock in tree.stocks]],
    ).fetchall()
    if first is None:
        raise WeirhouseError("There are no returns or spawners to check a method on.")
    return range(first, last + 1)


def _remove_future(connection: Connection, year: int) -> None:
    """Delete every observation that became known in `year` or later."""
    for table, columns in connection.execute(
        "select table_name, list(column_name) from duckdb_columns() where schema_name = 'main'"
        " and table_name in (select unnest(?)) group by table_name",
        [list(schema.table_sources())],
    ).fetchall():
        dating = next((name for name in YEAR_COLUMNS if name in columns), None)
        if dating and "load_id" in columns:
            known = BECAME_KNOWN.get(table, "year(date)" if dating == "date" else dating)
            connection.execute(f"delete from {quote(table)} where {known} >= {year}")
