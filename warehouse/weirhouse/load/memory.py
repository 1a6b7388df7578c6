"""The warehouse remembers what it was told of a file, and tells it of next year's."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from weirhouse.findings import Choice, Way, flags
from weirhouse.load.detect.fitting import YEAR
from weirhouse.load.detect.matching import NAMES
from weirhouse.load.layout.table import Table
from weirhouse.load.options import NAMED, Options
from weirhouse.store import Connection
from weirhouse.wording import listed

if TYPE_CHECKING:
    from weirhouse.load.examine import Examined

SUBJECTS = ("stock", "site", "name")
OF_ONE_YEAR = ("year", "skip_rows", "date", "month", "return_year", "brood_year")
"""Options and fields that say nothing of next year's file."""


class Earlier(NamedTuple):
    """A load that stands. `answers` are its options, with the text of any layout as `layout`."""

    file: str
    header: list[str]
    answers: dict[str, Any]
    subjects: list[str]

    def __str__(self) -> str:
        shown = {name: "FILE" if name == "layout" else x for name, x in self.answers.items()}
        return flags(shown)


def header_of(tables: list[Table]) -> list[str]:
    texts = (YEAR.sub("#", one.last) for table in tables[:1] for one in table.headings)
    return list(dict.fromkeys(filter(None, texts)))


def subjects_of(rows: pd.DataFrame) -> list[str]:
    names = (rows[name].dropna().unique() for name in SUBJECTS if name in rows)
    return sorted({str(name).casefold() for own in names for name in own})


def lasting(options: Mapping[str, Any]) -> dict[str, Any]:
    kept = {name: value for name, value in options.items() if name not in OF_ONE_YEAR}
    kept["set"] = {n: value for n, value in kept.get("set", {}).items() if n not in OF_ONE_YEAR}
    kept["range"] = kept.get("range", "").rstrip("0123456789")
    kept["sheet"] = [name for name in kept.get("sheet", ()) if not YEAR.search(name)]
    return {name: value for name, value in kept.items() if value}


def remember(connection: Connection, load_id: int, file: Examined) -> None:
    parts = header_of(list(file.tables)), lasting(file.answers), subjects_of(file.rows)
    row = [load_id, *(json.dumps(part, default=str) for part in parts), file.layout_text]
    connection.execute("insert into load_layout values (?, ?, ?, ?, ?)", row)


def earlier_loads(connection: Connection, kind: str) -> list[Earlier]:
    """The newest first."""
    found = connection.execute(
        "select file, header, answers, subjects from load_layout join load_log using (load_id)"
        " where kind = ? order by load_id desc limit 200",
        [kind],
    ).fetchall()
    return [Earlier(file, *map(json.loads, parts)) for file, *parts in found]


def _undated(name: str) -> str:
    return re.sub(r"[\W_]|(19|20)\d\d[-_.\d]*", "", name.rpartition(".")[0].lower())


def namesake(name: str, earlier: list[Earlier]) -> Earlier | None:
    """The last load of this file, or of one whose name differs only by its date or by `(1)`."""
    stem, *stems = (_undated(re.sub(r"\(\d\)", "", x)) for x in (name, *(e.file for e in earlier)))
    return earlier[stems.index(stem)] if stem in stems else None


def lookalike(tables: list[Table], earlier: list[Earlier]) -> Earlier | None:
    return next((one for one in earlier if one.header == header_of(tables)), None)


def is_sequel(name: str, tables: Sequence[Table], before: Earlier) -> bool:
    """Many rivers share a header. Only the file's name, or the names in it, show it is the same."""
    own = {x.casefold() for one in tables for field in SUBJECTS for x in one.written(field)}
    is_same = own <= set(before.subjects) and not before.answers.keys() & {*NAMES, "set"}
    return _undated(name) == _undated(before.file) or bool(own and is_same)


def ask_if_sequel(table: Table, before: Earlier) -> None:
    cause = f"it is like {before.file}, but nothing shows that it is of {listed(before.subjects)}"
    way: Way = Choice("it is", **before.answers)
    if "layout" in before.answers:
        way = f"If it is, pass {before}; `weirhouse layouts` has that layout."
    table.problem(cause, way, Choice("it is to be read afresh", layout="none"))


def bears_on(before: Earlier, rows: pd.DataFrame, tables: list[Table], is_refused: bool) -> bool:
    """A file that loads unaided needs no names, nor what was said of another river's numbers."""
    is_alike = 2 * len(set(before.header) & set(header_of(tables))) >= len(before.header)
    if is_refused:
        return bool(before.answers) and (
            is_alike or bool(before.answers.keys() & {"sheet", "range", "layout"})
        )
    is_named = bool(before.answers.keys() & {"stock", "site"})
    is_same = is_named or bool(set(before.subjects) & set(subjects_of(rows)))
    return is_alike and is_same and bool(before.answers.keys() - {*NAMED, "sheet"})


def notice_changes(
    tables: list[Table], before: Earlier, options: Options, is_recalled: bool
) -> None:
    """A changed header puts in doubt what was said of the old one."""
    header, table = header_of(tables), tables[0]
    gone = [text for text in before.header if text not in header]
    new = [text for text in header if text not in before.header]
    changes = [
        f"{verb} {listed(texts)}" for verb, texts in (("lacks", gone), ("now has", new)) if texts
    ]
    cause = f"its header has changed since {before.file}: it {' and '.join(changes)}"
    known = ("layout", "set", *NAMED, *options.given())
    forgotten = {name: value for name, value in before.answers.items() if name not in known}
    if changes and is_recalled and "layout" not in before.answers:
        table.problem(
            cause,
            Choice("it is to be read as that was", **before.answers),
            Choice("it is to be read afresh", layout="none"),
        )
    elif changes and len(gone) <= len(before.header) / 2:
        table.warn(f"{cause}.")
    elif forgotten and not (changes or is_recalled):
        table.warn(f"{before.file} was loaded with {flags(forgotten)}, and this is not.")
