"""Writes rows to Excel, so that text stays text and numbers keep every digit."""

from __future__ import annotations

import datetime as dt
import math
import re
import zipfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError

MOST_ROWS = 1_048_575
MOST_CHARACTERS = 32_767
UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
ESCAPED = re.compile(rf"{UNWRITABLE.pattern}|_(?=x[0-9A-Fa-f]{{4}})")
"""A workbook spells these _xHHHH_: what XML cannot hold, and what would be read as such a code."""
Sheet = tuple[str, Sequence[str], Iterable[Sequence[Any]]]


def require_room(what: str, rows: int) -> None:
    if rows > MOST_ROWS:
        raise WeirhouseError(
            f"{what} has more than the {MOST_ROWS:,} rows that Excel holds. Use CSV or Parquet."
        )


def write_workbook(path: Path, sheets: Iterable[Sheet]) -> None:
    book = openpyxl.Workbook(write_only=True)
    try:
        _fill(book, sheets)
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            ExcelWriter(book, archive).save()
    except BaseException:
        _discard(book)
        raise


def _discard(book: Any) -> None:
    """Close openpyxl's half-written sheets, which would otherwise complain when collected."""
    for sheet in book.worksheets:
        if writer := sheet._writer:
            for step in (sheet._rows and sheet._rows.close, writer.close, writer.cleanup):
                with suppress(Exception):
                    step()


def _fill(book: Any, sheets: Iterable[Sheet]) -> None:
    for name, columns, rows in sheets:
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        header = [_cell(sheet, column) for column in columns]
        for place, cell in enumerate(header, start=1):
            cell.font = Font(bold=True)
            sheet.column_dimensions[get_column_letter(place)].width = max(12, len(cell.value) + 2)
        sheet.append(header)
        for row in rows:
            sheet.append([None if value is None else _cell(sheet, value) for value in row])


def _cell(sheet: Any, value: Any) -> Any:
    is_number = isinstance(value, int | float | Decimal) and not isinstance(value, bool)
    if is_number and math.isfinite(value) and not (isinstance(value, int) and abs(value) > 2**53):
        text, data_type = str(value), "n"  # Given a float, openpyxl would drop its last digit.
    elif isinstance(value, bool) or (
        isinstance(value, dt.date) and value.year > 1900 and not getattr(value, "tzinfo", None)
    ):
        return value
    else:
        text, data_type = _escaped(str(value)), "s"
    cell = WriteOnlyCell(sheet)
    cell._value = text  # Its setter would count each escape as seven characters, and cut the text.
    cell.data_type = data_type  # Left to itself, openpyxl takes "=..." for a formula.
    return cell


def _escaped(text: str) -> str:
    if len(text) > MOST_CHARACTERS:
        warn(f'The text "{text[:30]}..." is cut to fit a cell. CSV and Parquet keep all.')
    return ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:MOST_CHARACTERS])
