"""The text above each column, which may run over several rows and merged cells."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from weirhouse.load.formats.grid import Grid, column_number, letters
from weirhouse.load.layout.vocabulary import LAST_WORDS, SOME_FISH, is_derived, is_qualifier, plain
from weirhouse.load.spelling.numbers import BLANK_VALUES, as_float, is_number, without_footnote
from weirhouse.species import IN_TITLE

MOST_ROWS = 4
SAMPLE_ROWS = 150
FEW = 10
CODED = re.compile(r"(?i:[ _.](id|code|cd|name|desc\w*))$|(?<=[a-z])(I[Dd]|Code|Name)$")
FILLER = re.compile(r"[VX]\d+$|Table \d")


@dataclass(frozen=True)
class Heading:
    """`parts` are its lines from the top down. `sample` is filled cells from all the way down."""

    grid: Grid
    row: int
    column: int
    parts: tuple[str, ...]

    def __str__(self) -> str:
        letter = letters(self.column)
        return f'"{self.text}" ({letter})' if self.parts else f"column {letter}"

    @property
    def text(self) -> str:
        """The header without any title, or row of V1, V2, that stands right above it."""
        above = [part for part in self.parts[-3:-1] if len(part) < 25 and not FILLER.match(part)]
        return " ".join([*above, self.last])

    @property
    def last(self) -> str:
        return self.parts[-1] if self.parts else ""

    @cached_property
    def core(self) -> tuple[str, ...]:
        """The lines without the units under them."""
        parts = self.parts
        while len(parts) > 1 and is_qualifier(parts[-1]) and not re.search(r"\d\.\d", parts[-1]):
            parts = parts[:-1]
        return parts

    @cached_property
    def sample(self) -> list[str]:
        rows = range(self.row + 1, self.grid.height)
        rest = rows[SAMPLE_ROWS:]
        cells = self._filled([*rows[:SAMPLE_ROWS], *rest[:: len(rest) // SAMPLE_ROWS + 1]])
        if len(cells) < FEW and len(rest) >= SAMPLE_ROWS:
            is_filled = self.grid.column(self.column).where(lambda c: c.lower() not in BLANK_VALUES)
            return self._filled(np.flatnonzero(is_filled[rows.start :])[:SAMPLE_ROWS] + rows.start)
        return cells

    def _filled(self, rows: Iterable[int]) -> list[str]:
        cells = (self.grid.cell(row, self.column) for row in rows)
        return [cell for cell in cells if cell.lower() not in BLANK_VALUES]

    @cached_property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_number, self.sample)) > len(self.sample)

    @cached_property
    def is_serial(self) -> bool:
        """Whether it numbers the rows."""
        steps = np.diff((numbers := self.numbers())[np.isfinite(numbers)])
        return bool(len(steps) > 2 and (steps == 1).mean() > 0.7)

    @property
    def name(self) -> str:
        """What an option calls it by: its header if that is its alone, else its letter."""
        line = (self.grid.shown(self.row, column) for column in range(self.grid.width))
        is_own = [_folded(text) for text in line].count(_folded(self.last)) == 1
        return self.last if self.last and is_own and "+" not in self.last else letters(self.column)

    def numbers(self, rows: Iterable[int] | None = None) -> np.ndarray:
        """Its numbers in these rows or in the first, with NaN for any other cell."""
        rows = range(self.row + 1, self.grid.height)[:SAMPLE_ROWS] if rows is None else rows
        decimal = "comma" if self.grid.delimiter == ";" else "point"
        return np.array(
            [as_float(self.grid.cell(row, self.column), decimal) for row in rows], float
        )

    def is_called(self, name: str) -> bool:
        """Whether the user means this column by a header."""
        endings = (" ".join(self.parts[start:]) for start in range(len(self.parts)))
        return any(_folded(name) == _folded(text) for text in (*endings, *self.core[-1:]))

    def readings(self) -> Iterator[tuple[tuple[int, int], str]]:
        """The plain headers that it may be, each with a rank: the lowest is the most certain."""
        for parts in dict.fromkeys([self.parts, self.core]):
            for start in range(len(parts)):
                text = " ".join(parts[start:])
                only_units = start >= len(self.core)
                yield (int(only_units), start - len(parts)), plain(without_footnote(text))
                yield (int(only_units), start - len(parts)), plain(text)
                for loose in _loosened(text):
                    yield (2, start - len(parts)), plain(loose)


def called(headings: Sequence[Heading], name: str) -> list[Heading]:
    """The columns that the user means by a header or, failing that, by a column's letter."""
    found = [heading for heading in headings if heading.is_called(name)]
    if not found and re.fullmatch(r"[A-Z]{1,3}", name):
        return [heading for heading in headings if heading.column == column_number(name)]
    return found


def _folded(text: str) -> str:
    return re.sub(r"[\s_]+", "", text.casefold())


def _loosened(text: str) -> Iterator[str]:
    if not (is_derived(text) or SOME_FISH.search(text)):
        yield re.sub(r"[(\[].*[)\]]", "", text)
        if ending := LAST_WORDS.search(text):
            yield ending[0]
    yield IN_TITLE.sub("", text)
    yield CODED.sub("", text)
    if re.search(r"[a-z]{4}\.?[a-f]$", text):  # A raised footnote letter is saved as plain text.
        yield text[:-1]


def headings(grid: Grid, first: int, row: int, columns: Sequence[int]) -> list[Heading]:
    """The headings whose lowest line is `row`. They reach up to a blank row or to `first`."""
    lines: list[list[str]] = []
    for above in range(row, max(first, row - MOST_ROWS + 1) - 1, -1):
        line = [grid.shown(above, column) for column in columns]
        if not any(line):
            break
        lines.insert(0, _spread(line, lines[-1]) if lines else line)
    found = [
        Heading(grid, row, column, tuple(dict.fromkeys(filter(None, parts))))
        for column, *parts in zip(columns, *lines, strict=True)
    ]
    return [one for place, one in enumerate(found) if not _is_margin(one, found, place)]


def _spread(captions: list[str], lowest: list[str]) -> list[str]:
    """A text file has no merged cells: `2018` stands over `Daily`, and is meant for `Cum` too."""
    times = Counter(text for text in lowest if text and not re.search(r"\d", text))
    spread = list(captions)
    for place in range(1, len(spread)):
        if not spread[place] and times[lowest[place]] > 1 and times[lowest[place - 1]] > 1:
            spread[place] = spread[place - 1]
    return spread if len(set(captions) - {""}) > 1 else captions


def _is_margin(heading: Heading, row: list[Heading], place: int) -> bool:
    """A header merged over a column of values and one of footnote letters heads only the values."""
    beside = [other for other in row[max(place - 1, 0) : place + 2] if other is not heading]
    twins = [other for other in beside if heading.parts and other.parts == heading.parts]
    return any(twin.is_numeric for twin in twins) and not heading.is_numeric
