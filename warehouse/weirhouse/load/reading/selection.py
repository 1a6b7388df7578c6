"""The rows that a layout leaves to be read."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from weirhouse.errors import WeirhouseError, nearest
from weirhouse.load import fields
from weirhouse.load.layout.headings import called
from weirhouse.load.layout.table import Table
from weirhouse.load.spelling.numbers import BLANK_VALUES
from weirhouse.species import species_name


def is_filled(cell: str) -> bool:
    return cell.lower() not in BLANK_VALUES


def folding(table: Table, name: str) -> Callable[[str], str]:
    """What makes two spellings of one value alike."""
    return species_name if table.kind.columns[name].read is fields.species else str.casefold


def asked_to_skip(table: Table, rows: np.ndarray) -> np.ndarray:
    """`skip_rows` are written `2`, `5-7,9` or `Sheet!2`."""
    is_asked = np.zeros(len(rows), bool)
    for entry in table.layout.skip_rows:
        sheet, _, numbers = entry.rpartition("!")
        for span in numbers.split(","):
            if not (match := re.fullmatch(r" *(\d{1,9})(?: *- *(\d{1,9}))? *", span)):
                raise WeirhouseError(f"--skip-rows {entry} is not of the form 2, 5-7 or Sheet!2.")
            if sheet.casefold() in ("", (table.grid.sheet or "").casefold()):
                is_asked |= (rows + 1 >= int(match[1])) & (rows < int(match[2] or match[1]))
    return is_asked


def with_rows(table: Table) -> Table:
    """A value that is given beside its own column picks its rows, as `where` does."""
    layout = table.layout
    rows = np.arange(layout.header_row + 1, (layout.last_row or 0) + 1)
    rows = rows[~asked_to_skip(table, rows) & ~np.isin(rows, list(layout.skipped))]
    is_kept = np.zeros(len(rows), bool)
    for role in table.used:
        is_kept |= table.column(role, rows, carry=False).where(is_filled)
    table = replace(table, rows=rows[is_kept])
    is_kept = np.ones(len(table.rows), bool)
    for name, value in table.given.items():
        for role in table.roles(name)[:1]:
            fold = folding(table, name)
            is_kept &= table.cells(role).where(lambda c: not c or fold(c) == fold(value))  # noqa: B023
    for header, wanted in layout.where.items():
        if not (found := called(table.headings, header.removesuffix("!"))):
            advice = nearest(header, (one.last for one in table.headings))
            raise WeirhouseError(f'{table.grid.name} has no column "{header}". {advice}')
        role = next(one for one in layout.columns if one.column == found[0].column)
        words, cells = wanted.casefold().split("|"), table.column(role)
        is_named = cells.where(lambda cell: cell.casefold() in words)  # noqa: B023
        is_kept &= is_named != header.endswith("!")
    return replace(table, rows=table.rows[is_kept])
