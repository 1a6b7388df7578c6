"""A layout as commented TOML. There, rows are counted from 1 and columns have their letters."""

from __future__ import annotations

import re
import textwrap
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any

import tomlkit

from weirhouse.errors import WeirhouseError, choose, nearest
from weirhouse.findings import Way
from weirhouse.load.formats.grid import column_number, letters
from weirhouse.load.kind import Kind, all_kinds
from weirhouse.load.layout.model import IGNORE, RUN, WITNESSES, Layout, Role, TableLayout
from weirhouse.load.layout.table import Table
from weirhouse.load.options import OF_THE_LOAD, UNITS, Options, Rules
from weirhouse.wording import spans

OPENING = """\
# How to read {name}. Apply it with --layout, or keep it beside the file as {beside}.
# What is left out is worked out from the file. docs/loading.md describes every key.
# A column's role is one of: {roles}.
# Columns of one role with the same labels are added up.
"""
OWN_KEYS = {
    "sheet": str,
    "carried": list,
    "season": int,
    "first_month": int,
    "row_years": bool,
    "keep_rows": list,
}
COLUMN_KEYS = ("column", "header", "role", "part", "units")


def beside(name: str) -> str:
    return f"{name.rpartition('.')[0] or name}.layout.toml"


def to_toml(kind: Kind, tables: list[Table], name: str, options: Options) -> str:
    roles = ", ".join([*kind.columns, *WITNESSES, RUN, IGNORE])
    lines = [
        line
        for text in OPENING.format(
            name=" ".join(name.split()), beside=" ".join(beside(name).split()), roles=roles
        ).splitlines()
        for line in _comment(text[2:])
    ]
    lines += _pairs({"kind": kind.name, "encoding": options.encoding})
    return "\n".join([*lines, *(line for table in tables for line in _table(table)), ""])


def _table(table: Table) -> list[str]:
    layout, asked = table.layout, table.options.range or ""
    said = {name: getattr(layout, name) for name in OWN_KEYS if name != "season"} | layout.given(
        Rules
    )
    said["set"] = {
        **layout.set,
        **(layout.implied if len(table.headings) < len(table.span) - 1 else {}),
    }
    lines = [
        "",
        "[[table]]",
        *_pairs({"sheet": said.pop("sheet")}),
        f"header_row = {layout.header_row + 1}",
    ]
    lines += _pairs({"last_row": (layout.last_row or 0) + 1}) if asked[-1:].isdecimal() else []
    for guess in layout.guesses:
        if guess.level != "open" and (guess.about or guess.rivals):
            lines += _comment(f"{guess.evidence}.", guess.rivals)
            lines += _pairs({guess.about: said.pop(guess.about, None)})
    for why in dict.fromkeys(layout.skipped.values()):
        rows = spans([row + 1 for row, own in layout.skipped.items() if own == why])
        lines += _comment(f"Skipped as {why}: rows {rows}. List any that are data in keep_rows.")
    lines += _pairs(said)
    if doubts := [guess for guess in layout.guesses if guess.level == "open"]:
        lines += _comment("Settle these below, and then delete the line that begins with open.")
        lines += [line for guess in doubts for line in _comment(f"{guess.evidence}.", guess.rivals)]
        lines += _pairs({"open": [guess.evidence for guess in doubts]})
    lines.append("columns = [")
    for role in layout.columns:
        if role.field or role.header or table.under(role).sample:
            entry = {
                "column": letters(role.column),
                "header": role.header or None,
                "role": role.field,
            }
            entry |= {**role.labels, "part": role.part or None, "units": role.units or None}
            why = " ".join(" ".join([f"{role.evidence}.", *map(str, role.rivals)]).split())
            lines.append(f"  {_value(entry)}," + (f"  # {why}" if role.evidence else ""))
    return [*lines, "]"]


def _comment(text: str, rivals: Iterable[Way] = ()) -> list[str]:
    whole = " ".join(" ".join([text[:1].upper() + text[1:], *map(str, rivals)]).split())
    return textwrap.wrap(whole, 100, initial_indent="# ", subsequent_indent="# ")


def _pairs(values: Mapping[str, Any]) -> list[str]:
    return [f"{key} = {_value(value)}" for key, value in values.items() if value or value is False]


def _value(value: Any) -> str:
    if not isinstance(value, Mapping):
        return tomlkit.item(list(value) if isinstance(value, tuple) else value).as_string()
    pairs = (
        f"{tomlkit.key(key).as_string()} = {_value(x)}" for key, x in value.items() if x is not None
    )
    return f"{{ {', '.join(pairs)} }}"


def parse_layout(text: str, where: str) -> Layout:
    """Any option of `load` may stand at the top, for the whole file."""
    try:
        document = tomllib.loads(text)
        kind = document.pop("kind", None)
        kind = kind and choose("kind", str(kind), all_kinds())
        tables = tuple(map(_parse_table, _of_type("table", document.pop("table", []), list)))
        known = [field.name for field in fields(Options) if field.name not in OF_THE_LOAD]
        options = Options(**{choose("key", key, known): value for key, value in document.items()})
        return Layout(kind, options.of_reading, tables)
    except (tomllib.TOMLDecodeError, WeirhouseError) as error:
        raise WeirhouseError(f"{where}: {str(error).rstrip('.')}.".replace("?.", "?")) from error


def _of_type(key: str, value: Any, wanted: type) -> Any:
    if type(value) is not wanted or (wanted is int and not 0 <= value < 2**31):  # type: ignore[operator]
        names = {
            str: "text",
            list: "a list",
            int: "a whole number",
            bool: "true or false",
            dict: "a table",
        }
        raise WeirhouseError(f"{key} must be {names[wanted]}, not {value!r}")
    return value


def _parse_table(entry: Any) -> TableLayout:
    entry = dict(_of_type("table", entry, dict))
    if doubts := entry.pop("open", None):
        raise WeirhouseError(f"it has open questions: {doubts}. Settle them, and delete that line")
    rows = {
        key: _of_type(key, entry.pop(key), int) - 1
        for key in ("header_row", "last_row")
        if key in entry
    }
    columns = [
        _parse_column(one, n)
        for n, one in enumerate(_of_type("columns", entry.pop("columns", []), list))
    ]
    said: dict[str, Any] = {"header_row": 0} | rows
    for key, value in entry.items():
        key = choose("key of a table", key, [*OWN_KEYS, *(field.name for field in fields(Rules))])
        value = _of_type(key, value, OWN_KEYS[key]) if key in OWN_KEYS else value
        said[key] = tuple(value) if isinstance(value, list) else value
    return TableLayout(columns=tuple(columns), **said)


def _parse_column(entry: Any, place: int) -> Role:
    said = {key: str(value) for key, value in _of_type("a column", entry, dict).items()}
    letter, header, role, part, units = (said.pop(key, "") for key in COLUMN_KEYS)
    if not re.fullmatch(r"[A-Za-z]{0,3}", letter):
        raise WeirhouseError(f'column must be a letter such as "B", not "{letter}"')
    column = column_number(letter) if letter else place
    units = units and choose("unit", units, UNITS)
    return Role(column, header, role, said, part, units, "the layout", is_given=bool(role))


def check_layout(layout: Layout, kind: Kind, where: str) -> None:
    """That it is of this kind, and names only its fields."""
    if layout.kind not in (None, kind.name):
        raise WeirhouseError(f"{where} is a layout of {layout.kind}, not of {kind.name}.")
    for table in layout.tables:
        named = [
            *table.set,
            *(table.carried or ()),
            *(n for one in table.columns for n in one.labels),
        ]
        roles = [
            one.field for one in table.columns if one.field not in ("", IGNORE, RUN, *WITNESSES)
        ]
        for name in (*named, *roles):
            if name not in kind.columns:
                advice = nearest(str(name), kind.columns)
                raise WeirhouseError(f'{where}: {kind.name} has no field "{name}". {advice}')
        for one in table.columns:
            if (
                one.labels
                and one.field in kind.columns
                and kind.columns[one.field] is not kind.value
            ):
                raise WeirhouseError(
                    f"{where}: {one} has labels, which only a column of values may have."
                )
