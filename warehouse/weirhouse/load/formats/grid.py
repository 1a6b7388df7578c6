"""A sheet or text file as cells of text, whatever its format.

A column keeps each distinct text once, so a million rows cost only as many readings as they
have different values.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, time
from itertools import compress, zip_longest
from typing import Any

import numpy as np
import pandas as pd

from weirhouse.findings import Place

INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\ufeff]")
FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
THREE_DECIMALS = re.compile(r"-?\d{1,3}\.\d{3}")


@dataclass(frozen=True)
class Column:
    """Row `i` holds `values[codes[i]]`."""

    codes: np.ndarray
    values: Sequence[Any]

    @classmethod
    def of(cls, cells: Sequence[Hashable]) -> Column:
        places = {cell: place for place, cell in enumerate(dict.fromkeys(cells))}
        return cls(np.fromiter(map(places.__getitem__, cells), np.int32, len(cells)), list(places))

    @classmethod
    def constant(cls, value: Any, length: int) -> Column:
        return cls(np.zeros(length, np.int32), [value])

    @classmethod
    def stacked(cls, columns: Iterable[Column]) -> Column:
        places: dict[Any, int] = {}
        codes = []
        for column in columns:
            shared = [places.setdefault(value, len(places)) for value in column.values]
            codes.append(np.array(shared, np.int32)[column.codes])
        return cls(np.concatenate(codes), list(places))

    @classmethod
    def zipped(cls, columns: Sequence[Column]) -> Column:
        """Each row's values as a tuple."""
        codes = np.zeros(len(columns[0].codes), np.int64)
        values: list[tuple[Any, ...]] = [()]
        for column in columns:
            size = len(column.values)
            codes, pairs = pd.factorize(codes * size + column.codes)
            values = [(*values[pair // size], column.values[pair % size]) for pair in pairs]
        return cls(codes.astype(np.int32), values)

    def __getitem__(self, row: int) -> Any:
        return self.values[self.codes[row]]

    def take(self, rows: np.ndarray) -> Column:
        """These rows, with only the values that they use."""
        codes = self.codes[rows]
        used = np.zeros(len(self.values), bool)
        used[codes] = True
        renumbered = np.cumsum(used, dtype=np.int32) - 1
        return Column(renumbered[codes], list(compress(self.values, used)))

    def map(self, change: Callable[[Any], Any]) -> Column:
        return Column(self.codes, [change(value) for value in self.values])

    def where(self, test: Callable[[Any], object]) -> np.ndarray:
        return np.array([bool(test(value)) for value in self.values], bool)[self.codes]

    def array(self) -> Any:
        return pd.Series(self.values, dtype=None if self.values else object).array.take(self.codes)


class Grid:
    """Cells by row and column, counted from zero as the file has them."""

    def __init__(self, file: str, sheet: str | None = None, delimiter: str | None = None) -> None:
        self.file, self.sheet, self.delimiter = file, sheet, delimiter
        self.name = file if sheet is None else f'{file}, sheet "{sheet}"'
        self.height = self.width = 0
        self.epoch = "excel"
        """What the workbook counts its days from."""
        self.merged: dict[tuple[int, int], tuple[int, int]] = {}
        """The first cell of the merged range that another cell lies in."""
        self._blocks: list[list[Column]] = []
        self._lengths: list[np.ndarray] = []
        self._columns: dict[int, Column] = {}

    def add(self, rows: Sequence[Sequence[str]]) -> None:
        block = [Column.of(cells) for cells in zip_longest(*rows, fillvalue="")]
        self.add_block(block, np.fromiter(map(len, rows), np.int32, len(rows)))

    def add_block(self, block: list[Column], lengths: np.ndarray) -> None:
        self._blocks.append(block)
        self._lengths.append(lengths)
        self.height += len(lengths)
        self.width = max(self.width, len(block))

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        for row in range(top, min(bottom + 1, self.height)):
            for column in range(left, min(right + 1, self.width)):
                self.merged[row, column] = (top, left)

    def cell(self, row: int, column: int) -> str:
        number = 0
        while row >= len(self._lengths[number]):
            row -= len(self._lengths[number])
            number += 1
        block = self._blocks[number]
        return self._clean(block[column][row]) if column < len(block) else ""

    def shown(self, row: int, column: int) -> str:
        """The text that a reader sees at a cell, which may be part of a merged one."""
        return self.cell(*self.merged.get((row, column), (row, column)))

    def column(self, number: int) -> Column:
        if number not in self._columns:
            pieces = (
                block[number] if number < len(block) else Column.constant("", len(lengths))
                for block, lengths in zip(self._blocks, self._lengths, strict=True)
            )
            self._columns[number] = Column.stacked(pieces).map(self._clean)
        return self._columns[number]

    def lengths(self) -> np.ndarray:
        """The number of fields on each line."""
        return np.concatenate(self._lengths)

    def usual_length(self) -> int:
        return int(np.median(self._lengths[0]))

    def texts(self, row: int, columns: Iterable[int]) -> list[str]:
        return [cell for column in columns if (cell := self.cell(row, column))]

    def place(self, row: int = -1, column: int = -1) -> Place:
        address = self.address(row, column) if row >= 0 else ""
        place = Place(f"{self.name}, {address}" if address else self.name)
        place.within, place.address, place.sheet = self.name, address, self.sheet
        place.row, place.column = int(row), int(column)
        return place

    def address(self, row: int, column: int = -1) -> str:
        line = f"{'line' if self.delimiter else 'row'} {row + 1}"
        if column < 0:
            return line
        cell = f"cell {letters(column)}{row + 1}"
        return f"{line} ({cell})" if self.delimiter else cell

    def _clean(self, text: str) -> str:
        if not (text.isascii() and text.isprintable()):
            text = " ".join(unicodedata.normalize("NFC", INVISIBLE.sub("", text)).split())
            text = text.translate(FULL_WIDTH)
        if self.delimiter and text.startswith("'") and re.match(r"'+[=+\-@]", text):
            text = text[1:]  # An export guards text that a spreadsheet would run.
        return text.strip()


def as_text(value: Any) -> str:
    """A typed cell as text that reads back the same under either decimal mark."""
    if isinstance(value, str):
        return value
    if isinstance(value, float | np.floating):
        text = str(value).removesuffix(".0")
        return f"{text}0" if THREE_DECIMALS.fullmatch(text) else text
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value)


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_number(name: str) -> int:
    number = 0
    for letter in name.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1
