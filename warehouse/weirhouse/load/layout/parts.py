"""Finds the columns that are parts of one count, such as its catch and its escapement."""

from __future__ import annotations

import re
from itertools import pairwise

from weirhouse.findings import Unreadable
from weirhouse.load.kind import Kind
from weirhouse.load.layout.across import blocks, captions, holds_shares
from weirhouse.load.layout.header import Header, Part
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.matching import called
from weirhouse.load.layout.vocabulary import is_derived, part_named, plain
from weirhouse.load.options import Options
from weirhouse.load.spelling.units import units_in


def sum_blocks(kind: Kind, header: Header, options: Options) -> bool:
    """Take sets of labelled columns as parts, if the user lists them or they make up the whole."""
    assert kind.value
    labels = header.labels
    sets = [block for block in blocks(labels) if not holds_shares(block)]
    by_caption = list(zip(captions(sets), sets, strict=True))
    if asked := options.map.get(kind.value.name):
        names = [name.strip() for name in asked.split("+")]
        found = [[one for one in by_caption if plain(name) in plain(one[0])] for name in names]
        is_clear = len(names) > 1 and all(len(matches) == 1 for matches in found)
        return is_clear and _take(header, [matches[0] for matches in found])
    by_word: dict[str, dict[Heading, str]] = {}
    for heading, label in labels.items():
        by_word.setdefault(part_named(heading.text), {})[heading] = label
    return any(
        _make_a_whole(kind, groups) and _take(header, groups)
        for groups in (list(by_word.items()), by_caption)
    )


def sum_columns(kind: Kind, header: Header, usable: list[Heading], options: Options) -> None:
    """In a table with no column for the value, take its parts in that column's place."""
    if not kind.value or header.has(kind.value.name):
        return
    if asked := options.map.get(kind.value.name):
        found = [called(usable, name.strip()) for name in asked.split("+")]
        if any(len(matches) != 1 for matches in found):
            return
        columns = [matches[0] for matches in found]
    else:
        columns = [one for one in usable if part_named(one.text) and one.sample and one.is_numeric]
        columns = [one for one in columns if not is_derived(one.text)]
        is_whole = _make_a_whole(kind, [(one.text, {one: ""}) for one in columns])
        if any(part_named(one.text) == "catch" for one in columns):
            is_whole = is_whole and not _other_counts(header, usable, columns)
        is_of_age = header.has("age") or header.has("ocean_age")
        if not is_whole or (any(map(_repeats, columns)) if is_of_age else header.has("brood_year")):
            return
    if _take(header, [(str(one), {one: ""}) for one in columns]):
        header.columns[kind.value.name] = columns[0]
        if header.columns.get("spawners") in columns and (
            header.has("age") or header.has("ocean_age")
        ):
            del header.columns["spawners"]


def _other_counts(header: Header, usable: list[Heading], parts: list[Heading]) -> bool:
    """Whether a column that is not understood could be a further catch."""
    spare = (one for one in usable if one not in parts and one not in header.columns.values())
    return any(one.parts and one.is_numeric and not is_derived(one.text) for one in spare)


def _make_a_whole(kind: Kind, groups: list[tuple[str, dict[Heading, str]]]) -> bool:
    """A run may have several catches, so long as none of them is the total of the others."""
    names = [part_named(text) for text, _ in groups]
    catches = [text for text, _ in groups if part_named(text) == "catch"]
    others = [name for name in names if name != "catch"]
    are_apart = len(catches) < 2 or all(
        re.search(r"commercial|sport|subsistence|personal|tribal|recreational", text, re.I)
        and "total" not in text.lower()
        for text in catches
    )
    return (
        any(set(names) == set(whole) for whole in kind.wholes)
        and are_apart
        and len(others) == len(set(others))
        and not any(is_derived(text) or holds_shares(block) for text, block in groups)
    )


def _repeats(heading: Heading) -> bool:
    """Whether a figure for the whole year is written beside each of its ages."""
    cells = [cell for cell in heading.sample if cell != "0"]
    return 3 * sum(one == other for one, other in pairwise(cells)) > len(cells)


def _take(header: Header, groups: list[tuple[str, dict[Heading, str]]]) -> bool:
    parts = [Part(name, {label: one for one, label in block.items()}) for name, block in groups]
    columns = [one for part in parts for one in part.columns.values()]
    if len(set(columns)) < sum(len(block) for _, block in groups):
        return False
    header.parts = parts
    if len({frozenset(units_in(" ".join(one.text for one in block))) for _, block in groups}) > 1:
        header.doubts.append(Unreadable("the parts of its counts are in different units"))
    if header.across:
        firsts = {label: one for part in reversed(parts) for label, one in part.columns.items()}
        header.across.labels = {
            one: label for one, label in header.labels.items() if one in firsts.values()
        }
    return True
