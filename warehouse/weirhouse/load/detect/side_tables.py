"""Tells a wide table from others that stand beside it under the same header rows."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from weirhouse.ages import parse_age
from weirhouse.load.detect.surroundings import name_in_sheet, year_in
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import NAMES_A_SUM, is_derived, part_named, plain
from weirhouse.load.spelling.ages import age_token
from weirhouse.load.spelling.numbers import without_footnote

COMPARED_ROWS = 20


def is_year_heading(heading: Heading) -> bool:
    return plain(without_footnote(heading.last)).endswith("year") or heading.last in ("BY", "RY")


def panels(table: Table) -> list[tuple[list[int], dict[str, str]]]:
    """The columns of each table that stands under this header, and the values that are its own.

    One table may run on beside itself. Or each panel has a caption, which is its stock or year.
    """
    named = [one for one in table.headings if one.parts]
    lasts = [one.last for one in named]
    if (first := next((one for one in named if lasts.count(one.last) > 1), None)) is None:
        return []
    firsts = [one for one in named if one.last == first.last]
    spans = [
        range(*ends) for ends in pairwise([*(one.column for one in firsts), table.span[-1] + 1])
    ]
    inside = [[one for one in named if one.column in span] for span in spans]
    shared = [column for column in table.span if column < first.column]
    columns = [[*shared, *span] for span in spans]
    is_keyed = is_year_heading(first) or plain(first.last) == "date"
    times = [{cell for cell in one.sample if re.search(r"\d", cell)} for one in firsts]
    is_alike = len({tuple(one.last for one in panel) for panel in inside}) == 1
    is_continued = is_keyed and all(times) and not any(a & b for a, b in pairwise(times))
    if is_alike and is_continued and all(one.parts in (first.parts, (one.last,)) for one in firsts):
        return [(own, {}) for own in columns]
    captions = [next((one.core[-2] for one in panel if one.core[1:]), "") for panel in inside]
    years = [year_in(caption) or "" for caption in captions]
    if is_keyed and "date" in table.kind.columns and all(years) and len(set(years)) == len(years):
        return [(own, {"year": year}) for own, year in zip(columns, years, strict=True)]
    subject = "stock" if "stock" in table.kind.columns else "site"
    names = [_name_in(caption) for caption in captions]
    asked = table.options.stand_ins.get(subject, "").casefold()
    is_whole = is_keyed or plain(first.last) in map(plain, ("spawners", "escapement", "S"))
    is_clear = is_whole and is_alike and all(names) and asked in ("", *map(str.casefold, names))
    if len(set(filter(None, names))) < 2 or table.roles(subject):
        return []
    if not (is_clear or table.options.across == subject):
        return []
    return [(own, {subject: name}) for own, name in zip(columns, names, strict=True) if name]


def _name_in(caption: str) -> str:
    is_part = is_derived(caption) or part_named(caption) or NAMES_A_SUM.search(caption)
    return "" if is_part or age_token(caption) else name_in_sheet(caption) or ""


def own_columns(found: Sequence[Heading], labels: dict[Heading, str]) -> Sequence[Heading]:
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
    gaps = (second.numbers() - first.numbers())[:COMPARED_ROWS]
    offsets = Counter(gaps[gaps == gaps].tolist())
    return next((int(gap) for gap, n in offsets.items() if n > 0.7 * offsets.total()), None)
