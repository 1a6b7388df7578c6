"""What a load would make of a file, as data for a screen or a notebook. Nothing is stored."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from weirhouse.calls import Call
from weirhouse.errors import WeirhouseError, choose
from weirhouse.findings import Findings, flags, quoted
from weirhouse.load.detect.arithmetic import holds_shares
from weirhouse.load.detect.search import lacking
from weirhouse.load.detect.tables import first_table
from weirhouse.load.examine import Content, examine
from weirhouse.load.formats import FRAME, open_grids
from weirhouse.load.formats.grid import letters
from weirhouse.load.kind import all_kinds
from weirhouse.load.layout.model import IGNORE, Layout, TableLayout
from weirhouse.load.layout.table import PLACE, Source, Table
from weirhouse.load.layout.vocabulary import plain
from weirhouse.load.loader import kind_named, store_files
from weirhouse.load.options import Options
from weirhouse.store import Database

ADDRESS = ["sheet", "row", "column"]


class Preview:
    """In every frame, `row` is counted from 1 and `column` is a letter. docs/python.md has more."""

    def __init__(
        self, database: Database, source: Any, kind: str | None, options: Mapping[str, Any]
    ) -> None:
        content = source if isinstance(source, pd.DataFrame) else Path(source)
        asked = Options(**{**options, "dry_run": True})
        self.options = dict(options)
        self.kinds = [choose("kind", kind, all_kinds())] if kind else likely_kinds(content, asked)
        self.kind = self.kinds[0]
        self.refusal: str | None = None
        self.added = self.changed = self.unchanged = 0
        with Call(quiet=True) as heard:
            file = self._file = examine(database, all_kinds()[self.kind], content, asked)
            found, rows, changes = file.source.findings, file.rows, []
            try:
                found.say()
                found.refuse_problems()
                with database.write(commit=False) as connection:
                    (batch,) = store_files(connection, [replace(file, rows=rows.copy())], asked)
                self.added, self.changed, self.unchanged = (
                    batch.added,
                    batch.changed,
                    batch.unchanged,
                )
                rows, changes = rows if batch.summed is None else batch.summed, batch.changes
            except WeirhouseError as error:
                if type(error) is not WeirhouseError:  # Such as an interruption.
                    raise
                self.refusal = str(error)
        self.questions = found.questions
        self.layout = Layout(self.kind, {}, tuple(table.layout for table in file.tables))
        self.layout_text = file.layout_text
        self.sheets = [grid.sheet for grid in file.grids]
        self.rows = self._placed(rows)
        parts = ["subject", "field", "old", "new"]
        self.revisions = pd.DataFrame(
            [[getattr(x, n, x) for n in parts] for x in changes], columns=parts
        )
        places = [
            (one, place) for one in heard.findings for place in found.cells.get(one, [one.place])
        ]
        self.findings = pd.DataFrame(
            [(*one, *_address(place)) for one, place in places],
            columns=["severity", "place", "sentence", *ADDRESS],
        ).astype({"row": "Int64"})

    @property
    def command(self) -> str:
        """The command that loads the file so."""
        said = {name: value for name, value in self.options.items() if value and name != "name"}
        if "\n" in str(said.get("layout")):
            said["layout"] = "layout.toml"
        return f"weirhouse load {self.kind} {quoted(self._file.source.name)} {flags(said)}".strip()

    @property
    def columns(self) -> pd.DataFrame:
        """Each column's role, with the evidence for it and its rivals, which are `Choice`s."""
        rows = [
            (
                number,
                table.grid.sheet,
                letters(x.column),
                x.header,
                x.field,
                dict(x.labels),
                x.part,
                x.units,
                x.evidence,
                x.rivals,
            )
            for number, table in enumerate(self._file.tables)
            for x in table.layout.columns
        ]
        names = [
            "table",
            "sheet",
            "column",
            "header",
            "role",
            "labels",
            "part",
            "units",
            "evidence",
            "rivals",
        ]
        return pd.DataFrame(rows, columns=names)

    def cells(self, sheet: str | None = None, first: int = 1, count: int = 200) -> pd.DataFrame:
        """`count` rows of a sheet as it is, one row to a cell, with the `use` made of each."""
        grids = {grid.sheet or "": grid for grid in self._file.grids}
        grid = grids[choose("sheet", sheet, grids)] if sheet else self._file.grids[0]
        rows = range(grid.height)[max(first - 1, 0) :][: max(count, 0)]
        uses: dict[tuple[int, int], tuple[str, str]] = {}
        for table in (table for table in self._file.tables if table.grid is grid):
            layout, data = (
                table.layout,
                set(table.rows[(table.rows >= rows.start) & (table.rows < rows.stop)].tolist()),
            )
            for role in layout.columns:
                depth, is_read = len(table.under(role).parts), role.field not in ("", IGNORE)
                for row in rows:
                    if layout.header_row - max(depth, 1) < row <= layout.header_row:
                        uses[row, role.column] = ("header", role.field)
                    elif row in table.above:
                        uses.setdefault((row, role.column), ("title", ""))
                    elif row in data and is_read:
                        uses[row, role.column] = (
                            "read" if role.field in table.kind.columns else "checked",
                            role.field,
                        )
        found = [
            (
                row + 1,
                letters(column),
                grid.cell(row, column),
                *uses.get((row, column), ("skipped", "")),
            )
            for row in rows
            for column in range(grid.width)
        ]
        return pd.DataFrame(found, columns=["row", "column", "text", "use", "role"])

    def _placed(self, rows: pd.DataFrame) -> pd.DataFrame:
        value = self._file.kind.value
        if rows.empty:
            return pd.DataFrame(columns=ADDRESS)
        if value and value.name in rows and rows[value.name].notna().any():
            rows = rows[rows[value.name].notna()]
        sheets = dict(enumerate(table.grid.sheet for table in self._file.source.tables))
        names = {n: letters(n) if n >= 0 else None for n in rows["source_column"].unique().tolist()}
        own = rows.drop(columns=[*PLACE, "site_id"], errors="ignore").dropna(
            axis="columns", how="all"
        )
        return own.assign(
            sheet=rows["source_table"].map(sheets),
            row=rows["source_row"] + 1,
            column=rows["source_column"].map(names),
        ).reset_index(drop=True)


def _address(place: str) -> tuple[str | None, int | None, str | None]:
    row, column = getattr(place, "row", -1), getattr(place, "column", -1)
    return getattr(place, "sheet", None), row + 1 or None, letters(column) if column >= 0 else None


def likely_kinds(content: Content, options: Options) -> list[str]:
    """The kinds that the file could be, by how many of its columns each reads; else the nearest."""
    name = options.name or (content.name if isinstance(content, Path) else FRAME)
    grids, _ = open_grids(content, name, options, Findings())
    scores = {}
    for kind in all_kinds().values():
        source = Source(name, Options(range=options.range))
        tables = [first_table(Table(source, kind, grid, TableLayout())) for grid in grids[:3]]
        scores[kind.name] = max(map(_fit, tables), default=(0, 0.0))
    with suppress(WeirhouseError):
        lacks, read = scores[named := kind_named(Path(name)).name]
        scores[named] = (lacks, read + 100)
    ranked = sorted(scores, key=lambda kind: (scores[kind], -all_kinds()[kind].order), reverse=True)
    return [kind for kind in ranked if scores[kind][0] == 0] or ranked[:3]


def _fit(table: Table) -> tuple[float, float]:
    """Any column of numbers can be a covariate, so those count for little."""
    is_free = bool({"name", "feature"} & set(table.across))
    if "feature" in table.across and len(table.values) < 5:
        return -1, 0
    own = [role for role in table.used if not (is_free and role.labels)]
    read: float = len({role.column for role in own})
    read += 0.5 * sum(plain(table.under(role).last) == plain(role.field) for role in own)
    read -= 0.1 * sum(not table.has(one.name) for one in table.kind.fields if one.role == "key")
    if "age" in table.across and table.kind.value:
        are_shares = holds_shares(map(table.under, table.values))
        read += 2 if are_shares == (table.kind.value.name == "share") else 0
    read -= (
        "spawners" in table.kind.columns
        and not table.has("spawners")
        and not table.has("brood_year")
    )
    return -min(len(lacking(table)), 2) * (1 if not is_free else 2), read
