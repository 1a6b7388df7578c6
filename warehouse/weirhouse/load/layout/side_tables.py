"""Tells a wide table from others that stand beside it under the same header rows."""

from __future__ import annotations

import re
from collections import Counter
from contextlib import suppress
from itertools import pairwise

from weirhouse.ages import parse_age
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.vocabulary import plain
from weirhouse.load.spelling.numbers import without_footnote

COMPARED_ROWS = 20


def is_year_heading(heading: Heading) -> bool:
    return plain(without_footnote(heading.last)).endswith("year") or heading.last in ("BY", "RY")


def panels(found: list[Heading], columns: range) -> list[range]:
    """The columns of each panel, where one table runs on beside itself under the same header."""
    named = [one for one in found if one.parts]
    if not (named and (is_year_heading(named[0]) or plain(named[0].last) == "date")):
        return [columns]
    firsts = [one for one in named if one.last == named[0].last]
    starts = [columns.start, *(one.column for one in firsts[1:]), columns.stop]
    spans = [range(*ends) for ends in pairwise(starts)]
    headers = {tuple(one.last for one in named if one.column in span) for span in spans}
    times = [{cell for cell in one.sample if re.search(r"\d", cell)} for one in firsts]
    is_continued = len(headers) == 1 and all(times) and not any(a & b for a, b in pairwise(times))
    has_own_title = any(one.parts not in (firsts[0].parts, (one.last,)) for one in firsts)
    return spans if is_continued and not has_own_title else [columns]


def own_columns(found: list[Heading], labels: dict[Heading, str]) -> list[Heading]:
    """The columns of the table that the first label is in.

    A second column of years is part of it if it repeats the first, or is ahead by the next age.
    """
    years = [one for one in found if one not in labels and is_year_heading(one)]
    before = [one for one in years if one.column < next(iter(labels)).column]
    if not before:
        return found
    main, start = before[0], 0
    for other in before[1:]:
        gaps = [
            one.column for one in found if main.column < one.column < other.column and not one.parts
        ]
        if gaps and not _continues(main, other, labels):
            main, start = other, gaps[-1]
    ends = (other.column for other in years[len(before) :] if not _continues(main, other, labels))
    end = next(ends, found[-1].column + 1)
    return [one for one in found if start <= one.column < end]


def _continues(main: Heading, other: Heading, labels: dict[Heading, str]) -> bool:
    earlier = [label for one, label in labels.items() if one.column < other.column]
    following = list(labels.values())[len(earlier) :][:1]
    if following and following[0] in earlier:
        return False
    offsets: set[int | None] = {0}
    for label in following:
        for gilbert_rich in (False, True):
            with suppress(ValueError):
                offsets.add(parse_age(label.lstrip("R").replace("_", "."), gilbert_rich).total or 0)
    return _offset(main, other) in offsets


def _offset(first: Heading, second: Heading) -> int | None:
    """The number of years by which one column is ahead of another, if nearly always the same."""
    grid, offsets = first.grid, Counter[int]()
    for row in range(first.row + 1, min(first.row + COMPARED_ROWS, grid.height)):
        one, other = grid.cell(row, first.column)[:4], grid.cell(row, second.column)[:4]
        if one.isdecimal() and other.isdecimal():
            offsets[int(other) - int(one)] += 1
    return next((offset for offset, n in offsets.items() if n > 0.7 * offsets.total()), None)
