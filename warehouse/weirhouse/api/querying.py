"""The querying methods of `Warehouse`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from weirhouse.api.results import call
from weirhouse.calls import OnProgress, note
from weirhouse.errors import WeirhouseError, choose
from weirhouse.store.database import Connection, Database, blank
from weirhouse.store.query import run_query

if TYPE_CHECKING:
    import pandas as pd


class Querying:
    database: Database

    @call
    def sql(
        self, query: str | Path, parameters: Any = None, *, write: bool = False
    ) -> pd.DataFrame:
        """Run a query, read-only unless `write`. Parameters fill `?` or `$name`.

        `query` is SQL, a `.sql` file, or the name of a saved query, a table or a view.
        """
        return run_query(self.database, query, parameters, write, Connection.df)

    @call
    def sql_rows(
        self, query: str | Path, parameters: Any = None, *, write: bool = False
    ) -> tuple[list[str], list[tuple[Any, ...]]]:
        """As `sql`, but gives column names and plain rows, without the cost of importing pandas."""

        def fetch(cursor: Connection) -> tuple[list[str], list[tuple[Any, ...]]]:
            return [column[0] for column in cursor.description or []], cursor.fetchall()

        return run_query(self.database, query, parameters, write, fetch)

    @call
    def sql_page(
        self, query: str, parameters: Any = None, *, start: int = 0, count: int = 100
    ) -> tuple[list[str], list[tuple[Any, ...]]]:
        """As `sql_rows`, for `count` rows from `start`, of a query that can reach no other file."""
        from weirhouse.store.confined import confined

        def fetch(cursor: Connection) -> tuple[list[str], list[tuple[Any, ...]]]:
            rows = islice(iter(cursor.fetchone, None), start, start + count)
            return [column[0] for column in cursor.description or []], list(rows)

        confinement = confined(self.database)
        return run_query(self.database, query, parameters, False, fetch, confinement=confinement)

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Hold the file for the block, so that its queries agree and start sooner."""
        with self.database.read():
            yield

    @call
    def stop(self) -> None:
        """From another thread: stop this object's work, rolling back any write, and refuse more."""
        self.database.retire()

    @call
    def queries(self) -> pd.DataFrame:
        """The saved queries that `sql` runs by name."""
        from weirhouse.store.saved import saved_queries

        rows = [(q.name, q.question, q.usage, q.sql) for q in saved_queries().values()]
        return _frame(rows, ["query", "question", "parameters", "sql"])

    @call
    def describe(self, name: str | None = None) -> pd.DataFrame:
        """The tables and views with their grain, or the columns of one with their units.

        For one, the frame's `attrs` hold its name, kind, grain and description.
        """
        from dataclasses import astuple

        from weirhouse.store.descriptions import read_relations

        with self._described() as connection:
            relations = read_relations(connection)
        listed = ["name", "kind", "grain", "description"]
        rows = {key: [getattr(r, field) for field in listed] for key, r in relations.items()}
        if name is None:
            return _frame(list(rows.values()), listed)
        name = choose("table or view", name, relations)
        columns = [astuple(column) for column in relations[name].columns]
        frame = _frame(columns, ["column", "type", "unit", "description"])
        frame.attrs.update(zip(listed, rows[name], strict=True))
        return frame

    @call
    def explain(self, column: str) -> pd.DataFrame:
        """Trace `VIEW.COLUMN` to its tables: a row for each column that it is computed from."""
        from weirhouse.store.descriptions import read_relations
        from weirhouse.store.lineage import Step, Tracer

        with self._described() as connection:
            relations = read_relations(connection)
        return _frame(Tracer(relations).trace(column), Step._fields)

    @call
    def dictionary(self, out: str | Path) -> None:
        """Write the data dictionary and the schema diagram to a Markdown file."""
        from weirhouse.files import replacing
        from weirhouse.store.dictionary import dictionary

        if Path(out).suffix.lower() != ".md":
            raise WeirhouseError(f"{out} must end in .md: the dictionary is Markdown.")
        with self._described() as connection:
            text = dictionary(connection)
        with replacing(Path(out)) as scratch:
            scratch.write_text(text, encoding="utf-8", newline="\n")

    @call
    def check(self) -> pd.DataFrame:
        """What looks wrong in the data: a row for each finding, errors before warnings."""
        from weirhouse.store.checks import COLUMNS, run_checks

        with self.database.read() as connection:
            findings = run_checks(connection)
        return _frame(findings, COLUMNS).astype({"year": "Int64"})

    @call
    def brood_table(
        self, stock: str | None = None, species: str | None = None, fishery: str | None = None
    ) -> pd.DataFrame:
        """A row for each brood year, with its spawners and a column for each age."""
        from weirhouse.store.brood_table import brood_table_query

        with self.database.read() as connection:
            return connection.execute(brood_table_query(connection, stock, species, fishery)).df()

    @call
    def export(
        self,
        what: str | Path,
        out: str | Path,
        parameters: Any = None,
        *,
        stock: str | None = None,
        species: str | None = None,
        fishery: str | None = None,
        form: str | None = None,
        confined: bool = False,
        progress: OnProgress | None = None,
    ) -> int:
        """Write rows to a .csv, .xlsx or .parquet file, and return their number.

        `what` is "brood" for brood tables, "all" for the whole warehouse, or anything that `sql`
        takes. "all" goes to a workbook, or to a folder of files whose `form` is csv or parquet.
        A `confined` query can reach no file outside the folder of `out`.
        """
        from weirhouse.store.export import export

        selection = {"stock": stock, "species": species, "fishery": fishery}
        return export(self.database, what, Path(out), parameters, selection, form, confined)

    @contextmanager
    def _described(self) -> Iterator[Connection]:
        """The warehouse or, before there is one, what a new one would be."""
        if self.database.exists():
            with self.database.read() as connection:
                yield connection
        else:
            note(f"There is no warehouse at {self.database.path} yet. This is what a new one has.")
            with blank() as database, database.read() as connection:
                yield connection


def _frame(rows: Sequence[Sequence[Any]], columns: Sequence[str]) -> pd.DataFrame:
    import pandas as pd

    return pd.DataFrame(rows, columns=list(columns))
