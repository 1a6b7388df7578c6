"""The warehouse remembers what it was told of a file, and tells it of next year's."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from weirhouse.findings import Choice, flags
from weirhouse.load.detect.fitting import YEAR
from weirhouse.load.layout.table import Table
from weirhouse.load.options import NAMED, Options
from weirhouse.store import Connection
from weirhouse.wording import listed

if TYPE_CHECKING:
    from weirhouse.load.examine import Examined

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
    names = (rows[name].dropna().unique() for name in ("stock", "site", "name") if name in rows)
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


def namesake(name: str, earlier: list[Earlier]) -> Earlier | None:
    """The last load of this file, or of one whose name differs only by its year or date."""
    undated = r"[\W_]|(19|20)\d\d[-_.\d]*|\(\d\)"
    stem = re.sub(undated, "", name.rpartition(".")[0].lower())
    return next(
        (x for x in earlier if re.sub(undated, "", x.file.rpartition(".")[0].lower()) == stem), None
    )


def lookalike(name: str, tables: list[Table], earlier: list[Earlier]) -> Earlier | None:
    """A load of the same header, if all such had the same answers and none was named for them."""
    alike = [one for one in earlier if one.header == header_of(tables)]
    if not alike or any(one.answers != alike[0].answers for one in alike):
        return None
    names = [str(alike[0].answers.get(field, "")).lower().split(" ")[0] for field in NAMED]
    is_of_another = any(
        word in alike[0].file.lower() and word not in name.lower() for word in names
    )
    return None if is_of_another else alike[0]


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
    gone, new = (
        [text for text in a if text not in b]
        for a, b in ((before.header, header), (header, before.header))
    )
    changes = [
        f"{verb} {listed(texts)}" for verb, texts in (("lacks", gone), ("now has", new)) if texts
    ]
    cause = f"its header has changed since {before.file}: it {' and '.join(changes)}"
    forgotten = {
        n: x
        for n, x in before.answers.items()
        if n not in ("layout", "set", *NAMED, *options.given())
    }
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
