"""Rows that say the same thing twice are one row; rows that contradict each other are refused."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from weirhouse.findings import MOST_LISTED
from weirhouse.load.layout.table import PLACE, Source
from weirhouse.wording import counted, figure

HINT = "Correct or delete one of each pair, or load one table with --sheet or --range."


def without_repeats(
    rows: pd.DataFrame, keys: Sequence[str], source: Source, hint: str = HINT
) -> pd.DataFrame:
    keys = list(keys)
    repeated = rows.duplicated(keys) if keys else None
    if repeated is None or not repeated.any():
        return rows
    values = [name for name in rows.columns if name not in (*keys, *PLACE)]
    versions = rows.drop_duplicates([*keys, *values])
    group = versions.groupby(keys, dropna=False, sort=False).ngroup()
    is_later = group.duplicated()
    firsts = versions[~is_later].set_axis(group[~is_later])
    later = versions[is_later].head(MOST_LISTED)
    earlier = firsts.loc[group[is_later].head(MOST_LISTED)]
    for row, first in zip(later.itertuples(), earlier.itertuples(), strict=True):
        what = " ".join(
            str(key).removesuffix(" 00:00:00")
            for name in keys
            if pd.notna(key := getattr(row, name)) and key and not name.endswith("_id")
        )
        pairs = ((figure(getattr(row, name)), figure(getattr(first, name))) for name in values)
        here, there = next((pair for pair in pairs if pair[0] != pair[1]), ("one value", "another"))
        cause = f"{what} is given twice: {here} here, and {there} in {source.place(first, row)}"
        source.findings.problem(source.place(row), cause, hint)
    source.findings.unlisted += int(is_later.sum()) - len(later)
    if same := len(rows) - len(versions):
        source.findings.note(f"{source.name}: left out {counted(same, 'exact repeat')}.")
    return rows[~repeated]
