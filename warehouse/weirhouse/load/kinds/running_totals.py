"""Daily counts rise and fall. Counts that only ever rise are running totals."""

from __future__ import annotations

import re

import pandas as pd

from weirhouse.load.layout.table import Table

FEWEST_RISING_DAYS = 10
SAY_WHICH = "Say which they are with --counts cumulative or --counts daily."


def as_daily(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    if table.options.counts == "cumulative":
        return _differenced(rows, table)
    if table.options.counts is None:
        _refuse_running_totals(rows.head(5_000), table)
    return rows


def _steps(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """Each count's rise, and the days since the one before. A column of a grid is one season."""
    rows = rows.assign(date=pd.to_datetime(rows["date"])).sort_values("date")
    across = table.header.across
    is_grid = across is not None and across.field.name == "year"
    season = rows["source_column"] if is_grid else rows["date"].dt.year
    keys = [rows["fishery"], rows["site"], rows["species"], rows["kind"], season]
    return rows[["fish", "date"]].groupby(keys, dropna=False).diff()


def _refuse_running_totals(rows: pd.DataFrame, table: Table) -> None:
    steps = _steps(rows, table)["fish"]
    if (steps < 0).sum() > 0.02 * (rises := (steps > 0).sum()) or rises < 3:
        return
    heading = table.heading("fish")
    said = " ".join([*table.titles, table.grid.sheet or "", heading])
    is_named = re.search(r"\bcum", said, re.IGNORECASE) or heading.lower() == "total"
    if is_named or rises >= FEWEST_RISING_DAYS:
        table.problem("its counts look cumulative", SAY_WHICH)


def _differenced(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    steps = _steps(rows, table)
    table.source.refuse(
        rows.loc[steps.index[steps["fish"] < 0]], "the running total falls to {fish:,.0f}"
    )
    if gaps := ((steps["date"].dt.days > 1) & (steps["fish"] > 0)).sum():
        table.warn(f"{gaps:,} of its rises span several days. Each is loaded on its last day.")
    if table.has("estimated"):
        table.problem("running totals cannot have an estimated part", "Pass --ignore for it.")
    table.understood.append("each day's count is the rise in the running total")
    daily = steps["fish"].fillna(rows["fish"]).round(6)
    return rows.assign(fish=daily, estimated=daily.where(rows["count_type"] == "estimated", 0.0))
