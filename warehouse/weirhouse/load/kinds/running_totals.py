"""Daily counts rise and fall. Counts that only ever rise are running totals."""

from __future__ import annotations

import re
from dataclasses import replace

import pandas as pd

from weirhouse.findings import Choice
from weirhouse.load.layout.table import Table
from weirhouse.load.reading.rows import on_trial

FEWEST_RISING_DAYS = 10
LONGEST_PAUSE = 60
"""Days. A longer one, across New Year, parts two seasons."""


def _steps(rows: pd.DataFrame) -> pd.DataFrame:
    """Each count's rise, and the days since the one before. A column of a grid is one season."""
    rows = rows.assign(date=pd.to_datetime(rows["date"])).sort_values("date")
    keys = [rows[name] for name in ("fishery", "site", "species", "kind", "source_column")]
    steps = rows[["fish", "date"]].groupby(keys, dropna=False).diff()
    is_new_year = (rows["date"] - steps["date"]).dt.year < rows["date"].dt.year
    is_apart = (steps["fish"] < 0) | (steps["date"].dt.days > LONGEST_PAUSE)
    return steps.mask((is_new_year & is_apart) | (steps["date"].dt.days > 3 * LONGEST_PAUSE))


def doubt_running_totals(table: Table) -> Table:
    if table.layout.counts:
        return table
    rows = on_trial(replace(table, rows=table.rows[:5_000])).dropna(subset=["fish", "date"])
    steps = _steps(rows)["fish"]
    heading = " ".join(role.header for role in table.values[:3])
    is_named = re.search(r"(?i)\bcum", " ".join([*table.titles, table.grid.sheet or "", heading]))
    needed = 3 if is_named or heading.lower() == "total" else FEWEST_RISING_DAYS
    if (rises := (steps > 0).sum()) < needed or (steps < 0).sum() > 0.02 * rises:
        return table
    choices = (Choice(f"they are {name}", counts=name) for name in ("cumulative", "daily"))
    return table.guessing("open", "its counts look cumulative", *choices)


def differenced(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """A net count may fall a little. A larger fall is a slip."""
    steps = _steps(rows)
    has_slipped = (steps["fish"] < 0) & (-steps["fish"] > 0.05 * rows["fish"].reindex(steps.index))
    table.source.refuse(
        rows.loc[steps.index[has_slipped]], "the running total falls to {fish:,.0f}"
    )
    if gaps := ((steps["date"].dt.days > 1) & (steps["fish"] > 0)).sum():
        table.warn(f"{gaps:,} of its rises span several days. Each is loaded on its last day.")
    if table.has("estimated"):
        table.problem("running totals cannot have an estimated part", "Pass --ignore for it.")
    table.note("each day's count is the rise in the running total")
    daily = steps["fish"].fillna(rows["fish"]).round(6)
    return rows.assign(fish=daily, estimated=daily.where(rows["count_type"] == "estimated", 0.0))
