"""Prints rows as a table, CSV or JSON."""

from __future__ import annotations

import csv
import io
import json
import math
import re
import sys
import textwrap
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

WIDTH = 100
FRACTION = r"\\frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}"


def print_wrapped(text: str, indent: int = 0) -> None:
    margin = " " * indent
    print(textwrap.fill(text, WIDTH, initial_indent=margin, subsequent_indent=margin))


def plain_text(markdown: str) -> str:
    """Markdown with $TeX$ as a terminal can show it."""
    from pylatexenc.latex2text import LatexNodes2Text

    def grouped(part: str) -> str:
        return part if re.fullmatch(r"\\?\w+", part) else f"({part})"

    def formula(match: re.Match[str]) -> str:
        tex = re.sub(FRACTION, lambda m: f"({grouped(m[1])}/{grouped(m[2])})", match[1])
        tex = re.sub(r"([_^])\{([^{}]*)\}", lambda m: m[1] + grouped(m[2]), tex)
        tex = re.sub(r"(\\(?!hat|bar)[a-z]+) ", r"\1{} ", tex)  # Else the space after it is lost.
        return LatexNodes2Text().latex_to_text(tex)

    return re.sub(r"\$([^$]+)\$", formula, markdown)


def print_frame(frame: pd.DataFrame, form: str) -> None:
    cells = frame.astype(object).where(frame.notna(), None)
    for name, times in frame.select_dtypes("datetime").items():
        if (times.dropna() == times.dropna().dt.normalize()).all():  # pandas has no type for dates.
            cells[name] = times.dt.date.astype(object).where(times.notna(), None)
    print_rows(list(frame.columns), list(cells.itertuples(index=False, name=None)), form)


def print_rows(columns: Sequence[str], rows: Sequence[Sequence[Any]], form: str) -> None:
    """CSV and JSON keep every digit; a table rounds for reading."""
    if form == "csv":
        _print_csv(columns, rows)
    elif form == "json":
        keys = _distinct(columns)
        objects = [dict(zip(keys, map(_for_json, row), strict=True)) for row in rows]
        print(json.dumps(objects, indent=2, default=str))
    elif columns:
        _print_table(columns, rows)


def _print_csv(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """A letter that the stream's encoding lacks would be lost, so such rows go out as UTF-8."""
    lines = io.StringIO()
    csv.writer(lines, lineterminator="\n").writerows([columns, *rows])
    text = lines.getvalue()
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        try:
            text.encode(sys.stdout.encoding)
        except UnicodeEncodeError:
            sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)


def _distinct(columns: Sequence[str]) -> list[str]:
    """An object holds a key once, so a repeated column becomes NAME_1, as in a frame."""
    keys: list[str] = []
    for column in columns:
        key, repeats = column, 0
        while key in keys or (repeats and key in columns):
            repeats += 1
            key = f"{column}_{repeats}"
        keys.append(key)
    return keys


def _for_json(value: Any) -> Any:
    if isinstance(value, Decimal):
        return float(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _for_reading(value: Any, column: str, is_count: bool) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int) and is_count:
        return f"{value:,}"
    if isinstance(value, float):
        if abs(value) < 1000:
            return f"{value:.5g}"
        return f"{value:g}" if str(column).endswith("year") else f"{value:,.0f}"
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    return " ".join(str(value).splitlines())


def _print_table(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    places = range(len(columns))
    counts = [  # Whole numbers get commas only in a column that cannot be of years.
        not str(columns[place]).endswith("_id")
        and any(isinstance(row[place], int) and abs(row[place]) >= 10_000 for row in rows)
        for place in places
    ]
    cells = [list(map(_for_reading, row, columns, counts)) for row in rows]
    widths = [max(len(line[place]) for line in [columns, *cells]) for place in places]
    numeric = [any(type(row[place]) in (int, float, Decimal) for row in rows) for place in places]
    for line in [columns, ["-" * width for width in widths], *cells]:
        padded = (
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(line, widths, numeric, strict=True)
        )
        print("  ".join(padded).rstrip())
