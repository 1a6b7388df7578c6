"""Takes one file from its cells to checked rows: detection, and then reading. Nothing is stored."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from weirhouse.calls import advance
from weirhouse.errors import WeirhouseError, choose
from weirhouse.files import read_text
from weirhouse.findings import flags
from weirhouse.load import fields, memory
from weirhouse.load.detect.tables import detect
from weirhouse.load.formats import FRAME, open_grids
from weirhouse.load.formats.grid import Grid
from weirhouse.load.kind import Kind
from weirhouse.load.layout.files import beside, check_layout, parse_layout, to_toml
from weirhouse.load.layout.headings import called
from weirhouse.load.layout.model import Layout
from weirhouse.load.layout.table import Source, Table
from weirhouse.load.options import Options
from weirhouse.load.reading.rows import read_rows
from weirhouse.load.spelling.ages import age_token
from weirhouse.store import Connection, Database

Content: TypeAlias = Path | pd.DataFrame


@dataclass(frozen=True)
class Examined:
    """A file as it was read. `source` has its problems, and `answers` what it was told."""

    kind: Kind
    source: Source
    checksum: str
    rows: pd.DataFrame
    grids: tuple[Grid, ...] = ()
    tables: tuple[Table, ...] = ()
    answers: Any = None

    @cached_property
    def layout_text(self) -> str:
        return to_toml(self.kind, list(self.tables), self.source.name, self.source.options)


def examine(
    database: Database | None, kind: Kind, content: Content, options: Options, alone: bool = True
) -> Examined:
    """With no options and no layout, a file is read as its forerunner was."""
    name = options.name or (content.name if isinstance(content, Path) else FRAME)

    def ask(query: Callable[[Connection], list[Any]]) -> list[Any]:
        if not (database and database.exists()):
            return []
        with database.read() as connection:
            return query(connection)

    stocks = cache(
        lambda: ask(lambda opened: opened.execute("select name, species from stock").fetchall())
    )

    def read(given: Options, text: str | None, where: str) -> Examined:
        return _read(kind, content, Source(name, given, stocks), text, where, alone)

    def recall(before: memory.Earlier) -> Examined:
        said = dict(before.answers)
        text, said["set"] = said.pop("layout", None), {**said.get("set", {}), **options.set}
        file = read(replace(options, **said), text, f"the layout of {before.file}")
        how = (
            f"it is read as {before.file} was, with {before}. To start afresh, pass --layout none."
        )
        file.source.findings.warn(name, how)
        return file

    advance(task := f"Checking {name}", 0, 1)
    text, where = _layout_text(content, options)
    is_known = isinstance(content, Path) and options.layout is None and text is None
    earlier = ask(lambda opened: memory.earlier_loads(opened, kind.name)) if is_known else []
    is_untold, before = not memory.lasting(options.of_reading), memory.namesake(name, earlier)
    if before and is_untold and "encoding" in before.answers:
        options = replace(options, encoding=before.answers["encoding"])
    file = own = read(options, text, where)
    is_refused = bool(own.source.findings.problems)
    if is_untold and is_refused and not before:
        before = memory.lookalike(list(own.tables), earlier)
    if before and own.tables:
        if is_untold and memory.bears_on(before, own.rows, list(own.tables), is_refused):
            if memory.is_sequel(name, own.tables, before):
                with suppress(WeirhouseError):
                    file = recall(before)
            else:
                memory.ask_if_sequel(own.tables[0], before)
        memory.notice_changes(list(file.tables or own.tables), before, options, file is not own)
    advance(task, 1, 1)
    return file


def _layout_text(content: Content, options: Options) -> tuple[str | None, str]:
    """`layout` is a file, the text of one, or `none`. Without it, one beside the data applies."""
    given = options.layout
    if isinstance(given, str) and "\n" in given:
        return given, "the layout"
    if given is None and isinstance(content, Path):
        given = path if (path := content.parent / beside(content.name)).is_file() else None
    return (None, "") if given in (None, "none") else (read_text(Path(str(given))), str(given))


def _read(
    kind: Kind, content: Content, source: Source, text: str | None, where: str, alone: bool
) -> Examined:
    layout, asked = Layout() if text is None else parse_layout(text, where), source.options
    check_layout(layout, kind, where)
    own = dict(layout.options)
    for name, value in asked.given().items():  # In a folder, a file's own layout comes first.
        is_said = name in own or any(getattr(table, name, None) for table in layout.tables)
        if isinstance(value, dict):
            own[name] = {**own.get(name, {}), **value}
        elif alone or not (is_said or (name == "units" and layout.tables)):
            own[name] = value
    options = source.options = Options(**own)
    if text is not None:
        source.findings.note(f"{source.name}: read by {where}.")
    _check_field_names(kind, options)
    grids, checksum = open_grids(content, source.name, options, source.findings)
    tables = detect(kind, grids, source, layout.tables)
    if alone:
        _refuse_idle_options(kind, tables, source, asked, layout)
    rows = read_rows(kind, tables, source)
    if alone and source.tables and (idle := [x for x in asked.missing if x not in source.marked]):
        cause = f"{flags({'missing': idle})} matches no cell. Check it, unless none is missing."
        source.findings.warn(source.name, cause)
    answers = asked.of_reading | ({"layout": text} if text else {})
    return Examined(kind, source, checksum, rows, tuple(grids), tuple(tables), answers)


def _check_field_names(kind: Kind, options: Options) -> None:
    has_ages = bool(kind.read_by(fields.age))
    mapped = [name for name in options.map if not (has_ages and age_token(name))]
    for name in (*mapped, *options.set, *filter(None, [options.across])):
        if choose(f"{kind.name} field", str(name), kind.columns) != name:
            raise WeirhouseError(f'Write the field "{name}" in lower case.')


def _refuse_idle_options(
    kind: Kind, tables: list[Table], source: Source, asked: Options, layout: Layout
) -> None:
    """An option that can have no effect was meant for something else."""
    has_dates = bool(kind.read_by(fields.day))
    applies = dict.fromkeys(("counts", "estimated", "jacks", "lengths", "zeros"), False) | {
        "units": bool(kind.read_by(*fields.COUNTS)),
        "ages": bool(kind.read_by(fields.age)),
        "sum_repeats": kind.adds_up and asked.sum_repeats == "all",
        "stock": bool(kind.columns.keys() & {"stock", "site"}),
        "map": not layout.tables,
        "range": not layout.tables,
        "across": not layout.tables and kind.value is not None,
        **dict.fromkeys(("dates", "day_numbers"), has_dates),
        **{name: name in kind.columns for name in ("species", "fishery", "site", "year")},
        **dict.fromkeys(kind.rules, True),
    }
    idle = {name: value for name, value in asked.given().items() if not applies.get(name, True)}
    headings = [one for table in tables for one in table.headings]
    if unknown := [name for name in asked.ignore if headings and not called(headings, name)]:
        idle["ignore"] = unknown
    wheres = dict.fromkeys(("map", "range"), "beside a layout")
    wheres["ignore"] = "here, as there is no such column"
    for name, value in idle.items():
        what = wheres.get(name, f"on {kind.name}")
        way = "Name the year's field with --set." if name == "year" else "Leave it out."
        source.findings.problem(source.name, f"{flags({name: value})} has no effect {what}", way)
