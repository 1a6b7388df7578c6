"""Finds the columns that are parts of one count, such as its catch and its escapement."""

from __future__ import annotations

import re
from itertools import pairwise

from weirhouse.load.kind import Kind
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import is_derived, part_named


def sum_columns(table: Table) -> Table:
    """In a table with no column for the value, take its parts in that column's place."""
    value = table.kind.value
    if not value or table.values or value.name in table.options.map:
        return table
    usable = [table.under(role) for role in table.roles("", "spawners", "catch")]
    numeric = [one for one in usable if one.parts and one.is_numeric and not is_derived(one.text)]
    parts = [one for one in numeric if part_named(one.text)]
    has_catch = any(part_named(one.text) == "catch" for one in parts)
    if has_catch and any(one in table.spare for one in numeric if one not in parts):
        return table  # A column that is not understood could be a further catch.
    is_of_age = table.has("age") or table.has("ocean_age")
    is_of_year = any(map(_repeats, parts)) if is_of_age else table.has("brood_year")
    if is_of_year or not make_a_whole(table.kind, [one.text for one in parts]):
        return table
    return as_parts(table, parts, "the headers name all the parts of a whole")


def as_parts(table: Table, parts: list[Heading], evidence: str) -> Table:
    """A year's escapement is its spawners too, so that column may have two roles."""
    assert table.kind.value
    is_of_age = table.has("age") or table.has("ocean_age")
    spawners = [role for role in table.roles("spawners") if table.under(role) in parts]
    said = {"field": table.kind.value.name, "evidence": evidence}
    table = table.changing({one.column: {**said, "part": one.text} for one in parts})
    return table if is_of_age else table.saying(columns=(*table.layout.columns, *spawners))


def make_a_whole(kind: Kind, texts: list[str]) -> bool:
    """A run may have several catches, so long as none of them is the total of the others."""
    names = [part_named(text) for text in texts]
    catches = [text for text in texts if part_named(text) == "catch"]
    others = [name for name in names if name != "catch"]
    are_apart = len(catches) < 2 or all(
        re.search(r"commercial|sport|subsistence|personal|tribal|recreational", text, re.I)
        and "total" not in text.lower()
        for text in catches
    )
    is_whole = any(set(names) == set(whole) for whole in kind.wholes)
    return is_whole and are_apart and len(others) == len(set(others))


def _repeats(heading: Heading) -> bool:
    """Whether a figure for the whole year is written beside each of its ages."""
    cells = [cell for cell in heading.sample if cell != "0"]
    return 3 * sum(one == other for one, other in pairwise(cells)) > len(cells)
