"""The text above each column, which may run over several rows and merged cells."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from weirhouse.load.formats.grid import Grid, letters
from weirhouse.load.layout.vocabulary import LAST_WORDS, SOME_FISH, is_derived, is_qualifier, plain
from weirhouse.load.spelling.numbers import BLANK_VALUES, is_number, without_footnote
from weirhouse.species import IN_TITLE

MOST_ROWS = 4
SAMPLE_ROWS = 150
FILLER = re.compile(r"[VX]\d+$|Table \d")


@dataclass(frozen=True)
class Heading:
    """`parts` are its lines from the top down. `sample` is the first filled cells below it."""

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
        rows = range(self.row + 1, min(self.row + 1 + SAMPLE_ROWS, self.grid.height))
        cells = (self.grid.cell(row, self.column) for row in rows)
        return [cell for cell in cells if cell.lower() not in BLANK_VALUES]

    @cached_property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_number, self.sample[:30])) > len(self.sample[:30])

    def is_blank(self, row: int) -> bool:
        return self.grid.cell(row, self.column).lower() in BLANK_VALUES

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


def _folded(text: str) -> str:
    return re.sub(r"[\s_]+", "", text.casefold())


def _loosened(text: str) -> Iterator[str]:
    if not (is_derived(text) or SOME_FISH.search(text)):
        yield re.sub(r"[(\[].*[)\]]", "", text)
        if ending := LAST_WORDS.search(text):
            yield ending[0]
    yield IN_TITLE.sub("", text)
    if re.search(r"[a-z]{4}\.?[a-f]$", text):  # A raised footnote letter is saved as plain text.
        yield text[:-1]


def headings(grid: Grid, first: int, row: int, columns: range) -> list[Heading]:
    """The headings whose lowest line is `row`. They reach up to a blank row or to `first`."""
    lines: list[list[str]] = []
    for above in range(row, max(first, row - MOST_ROWS + 1) - 1, -1):
        line = [grid.shown(above, column) for column in columns]
        if not any(line):
            break
        lines.insert(0, line)
    found = [
        Heading(grid, row, column, tuple(dict.fromkeys(filter(None, parts))))
        for column, *parts in zip(columns, *lines, strict=True)
    ]
    return [heading for heading in found if not _is_margin(heading, found, columns.start)]


def _is_margin(heading: Heading, row: list[Heading], start: int) -> bool:
    """A header merged over a column of values and one of footnote letters heads only the values."""
    place = heading.column - start
    beside = [other for other in row[max(place - 1, 0) : place + 2] if other is not heading]
    twins = [other for other in beside if heading.parts and other.parts == heading.parts]
    return any(twin.is_numeric for twin in twins) and not heading.is_numeric
