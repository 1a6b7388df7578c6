"""Reads a CSV file or a frame into checked rows of one kind."""

from __future__ import annotations

import csv
import io
import re
from typing import Any

import pandas as pd

from weirhouse.errors import WeirhouseError, choose
from weirhouse.files import decode
from weirhouse.load.kind import Kind
from weirhouse.load.options import Options

BLANKS = ("", "NA", ".", "-")


def read_rows(kind: Kind, source: str, data: bytes, options: Options) -> pd.DataFrame:
    """A frame with one column per field. Every problem in the file is reported at once."""
    header, *lines = list(csv.reader(io.StringIO(decode(data), newline=""))) or [[]]
    if kind.across:
        header, lines = _melt(kind, header, lines)
    columns = _columns(kind, source, header, options)
    problems: list[str] = []
    rows: dict[tuple[Any, ...], tuple[int, dict[str, Any]]] = {}
    for number, line in enumerate(lines, start=2):
        if not any(line):
            continue
        try:
            row = _read_line(kind, columns, line, options)
        except ValueError as error:
            problems.append(f"{source}, line {number}: {error}.")
            continue
        if all(row[field.name] is not None for field in kind.fields if field.role == "value"):
            first, kept = rows.setdefault(
                tuple(row[name] for name in kind.unique) or (number,), (number, row)
            )
            if kept != row:
                problems.append(f"{source}, line {number}: it repeats line {first} but differs.")
    if problems or not rows:
        raise WeirhouseError("\n".join(problems or [f"{source} has no rows of {kind.name}."]))
    return pd.DataFrame([row for _, row in rows.values()])


def _columns(kind: Kind, source: str, header: list[str], options: Options) -> dict[str, int]:
    def plain(name: str) -> str:
        return re.sub(r"[\W_]+", "", name.lower())

    for name in options.map:
        choose("field", name, [field.name for field in kind.fields])
    places = {plain(name): place for place, name in enumerate(header)}
    columns = {}
    for field in kind.fields:
        names = [options.map.get(field.name, field.name), *field.aliases]
        if found := [places[plain(name)] for name in names if plain(name) in places]:
            columns[field.name] = found[0]
        elif field.role != "optional" and not getattr(options, field.name, None):
            raise WeirhouseError(f"{source} has no column {field.name}. Name it with --map.")
    return columns


def _read_line(
    kind: Kind, columns: dict[str, int], line: list[str], options: Options
) -> dict[str, Any]:
    row = {}
    for field in kind.fields:
        place = columns.get(field.name, len(line))
        cell = line[place].strip() if place < len(line) else getattr(options, field.name, "")
        if cell and cell not in BLANKS:
            row[field.name] = field.read(cell, options)
        elif field.role == "key":
            raise ValueError(f"{field.name} is blank")
        else:
            row[field.name] = field.default
    return row


def _melt(
    kind: Kind, header: list[str], lines: list[list[str]]
) -> tuple[list[str], list[list[str]]]:
    known = {n.lower() for f in kind.fields for n in (f.name, *f.aliases)}
    if kind.across[0] in [h.lower() for h in header]:
        return header, lines
    if kind.name == "forecastr":
        for line in lines[1:]:
            line[:4] = lines[0][:4]
    pattern = r"R?(\d\.\d|\d|x\.\d)" if kind.across[0] == "age" else "(.+)"
    wide = {
        i: m[1]
        for i, h in enumerate(header)
        if h.lower() not in known and (m := re.fullmatch(pattern, h))
    }
    value = "fish" if kind.across[0] == "age" else "value"
    return [*header, kind.across[0], value], [
        [*line, name, line[i]] for line in lines for i, name in wide.items()
    ]
