"""Rows with the same keys are one row said twice, parts of a whole, or a contradiction."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from weirhouse.findings import MOST_LISTED, Choice, Way
from weirhouse.load.formats.grid import letters
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.table import PLACE, Source, Table
from weirhouse.wording import counted, figure, listed

HINT = "Or correct one of each pair, or load one table with --sheet or --range."


def summed(rows: pd.DataFrame, keys: Sequence[str], counts: Sequence[str]) -> pd.DataFrame:
    groups = rows.groupby(list(keys), dropna=False, sort=False)
    sums = {name: groups[name].transform("sum", min_count=1).round(6) for name in counts}
    return rows.assign(**sums).drop_duplicates(list(keys))


def without_repeats(
    rows: pd.DataFrame, keys: Sequence[str], source: Source, adds_up: bool
) -> pd.DataFrame:
    keys = list(keys)
    if not keys or not (repeated := rows.duplicated(keys)).any():
        return rows
    values = [name for name in rows.columns if name not in (*keys, *PLACE)]
    group = rows.groupby(keys, dropna=False, sort=False).ngroup()
    firsts = rows[~repeated].set_axis(group[~repeated])
    later = rows[repeated & ~rows.duplicated([*keys, *values])]
    are_equal = later.empty
    is_tally = adds_up and "date" in keys and rows["fish"].max() == 1  # A row for each fish.
    if are_equal and adds_up and "date" in keys:
        later = rows[repeated & (rows["fish"] != 0)]
    elif are_equal and adds_up and group[repeated].nunique() < 3:  # Or it is beside each age.
        later = rows[repeated]
    earlier = firsts.loc[group[later.index[:MOST_LISTED]]]
    pairs = list(zip(later.itertuples(), earlier.itertuples(), strict=False))
    table = source.tables[pairs[0][0].source_table] if pairs else None
    own = [
        (a.source_row, b.source_row)
        for a, b in pairs
        if source.tables[a.source_table] is source.tables[b.source_table] is table
    ]
    differing = _differing(table, own) if table else []
    if not table or (are_equal and not is_tally and all(one.is_numeric for one in differing)):
        source.findings.note(f"{source.name}: left out {counted(repeated.sum(), 'exact repeat')}.")
        return rows[~repeated]
    row, first = pairs[0]
    named = (getattr(row, name) for name in keys if not name.endswith("_id"))
    what = " ".join(str(key).removesuffix(" 00:00:00") for key in named if pd.notna(key) and key)
    shown = [(figure(getattr(row, name)), figure(getattr(first, name))) for name in values]
    numbers = [pair for pair in shown if pair[0][-1].isdecimal()] or [("one value", "another")]
    here, there = next((pair for pair in shown if pair[0] != pair[1]), numbers[0])
    cause = f"{what} is given twice: {here} here, and {there} in {source.place(first, row)}"
    cause += f". Such rows differ in {listed(differing)}" if differing else ""
    ways: list[Way] = [Choice("they are parts that add up", sum_repeats="all")] * adds_up
    ways += [way for one in differing[:3] for way in _apart_by(table, one, own)]
    if own and own[0][0] == own[0][1]:  # Two columns of one row.
        twins = (letters(one.source_column) for one in (row, first))
        ways += [Choice(f"column {one} is not wanted", ignore=[one]) for one in twins]
    source.findings.problem_at([source.place(a) for a, _ in pairs], len(later), cause, *ways, HINT)
    return rows[~repeated]


def _differing(table: Table, pairs: list[tuple[int, int]]) -> list[Heading]:
    """The unread columns that tell repeated rows apart: names first, and no serial numbers."""
    cell = table.grid.cell
    found = [
        one
        for one in table.spare
        if any(cell(a, one.column) != cell(b, one.column) for a, b in pairs)
    ]
    kinds = [
        one for one in found if not one.is_numeric or len(set(one.sample)) <= len(one.sample) / 2
    ]
    return sorted(kinds, key=lambda one: one.is_numeric)


def _apart_by(table: Table, heading: Heading, pairs: list[tuple[int, int]]) -> list[Choice]:
    name = next((name for name in ("stock", "site", "name") if name in table.kind.columns), "")
    words = dict.fromkeys(
        table.grid.cell(row, heading.column) for pair in pairs for row in pair[::-1]
    )
    only = [Choice(f"only {word} is wanted", where={heading.name: word}) for word in words if word]
    named = Choice(f"{heading} names the {name}", map={name: heading.name})
    return [named, *only[:3]] if name and not heading.is_numeric else only[:3]
