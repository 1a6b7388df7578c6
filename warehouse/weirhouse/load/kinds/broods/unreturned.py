"""Leaves out the zeros typed for ages that have not yet returned, or for years never counted."""

from __future__ import annotations

import pandas as pd

from weirhouse.load.kinds.broods import SPAWNERS
from weirhouse.load.layout.table import Source
from weirhouse.wording import counted, listed, spans

LARGE_RUN = 2_000


def without_unreturned(rows: pd.DataFrame, source: Source) -> pd.DataFrame:
    """`rows` has the blank cells too, as they show which ages a year might have had."""
    dropped: list[pd.Index] = []
    uncounted: list[int] = []
    empty: list[str] = []
    projected: list[str] = []
    ends: dict[int, list[str]] = {}
    for (stock, _), own in rows[rows["is_laid_out"]].groupby(["stock", "species"], sort=False):
        if (last := _last_return(own)) is None:
            continue
        if gaps := _uncounted_years(own, last):
            is_gap = own["year"].isin(gaps) & (own["age"] != SPAWNERS)
            uncounted += own.index[is_gap].tolist()
            empty.append(f"{stock} {spans(gaps)}")
        later = own[own["year"] > last]
        if len(zeros := later.index[later["fish"] == 0]):
            dropped.append(zeros)
            ends.setdefault(last, []).append(stock)
        if len(early := later[(later["fish"] > 0) & (later["age"] != SPAWNERS)]):
            projected.append(f"{stock} {spans(early['year'].tolist())}")
    if empty:
        source.findings.warn(
            source.name,
            "a run that is always in the thousands has zeros at every age. These years were left"
            f" out as not counted: {listed(empty, 30)}.",
        )
    if projected:
        source.findings.warn(
            source.name,
            "minor ages have fish in years when the main ages have not returned. They are loaded"
            f" as given, but may be projections: {listed(projected, 30)}.",
        )
    if dropped:
        after = "; ".join(f"{year} ({listed(stocks, 4)})" for year, stocks in sorted(ends.items()))
        source.findings.note(
            f"{source.name}: left out {counted(sum(map(len, dropped)), 'zero')} for fish that had"
            f" yet to return, after {after}."
        )
    return rows.drop(index=[*uncounted, *(label for index in dropped for label in index)])


def _uncounted_years(rows: pd.DataFrame, last: int) -> list[int]:
    """Years up to `last` that are all zeros, in a run of several ages that is never small."""
    rows = rows[(rows["age"] != SPAWNERS) & (rows["year"] <= last) & rows["fish"].notna()]
    runs = rows.groupby("year")["fish"].sum()
    if runs.all() or not runs.any():
        return []
    by_age = rows.groupby("age")["fish"].sum() / runs.sum()
    due = rows["age"].map(by_age).groupby(rows["year"]).agg(["sum", "size"])
    is_full = (due["sum"] > 0.5) & (due["size"] > 1)
    is_empty = (runs == 0) & (is_full | (runs.cumsum() == 0))
    return runs.index[is_empty].tolist() if runs[is_full & (runs > 0)].min() >= LARGE_RUN else []


def _last_return(rows: pd.DataFrame) -> int | None:
    """The last year that was counted: it has spawners and returns, or most of the usual fish.

    A table may end with its last brood, whose older ages return later still. Those years count
    for as long as most of the ages that are due have fish.
    """
    years, ages, fish = (rows[name].to_numpy() for name in ("year", "age", "fish"))
    is_parent, is_seen = ages == SPAWNERS, fish > 0
    seen_years = sorted(set(years[is_seen & ~is_parent].tolist()))
    if not seen_years:
        return int(years[is_seen].max()) if is_seen.any() else None
    by_age = rows["fish"].where(~is_parent).groupby(ages).sum()
    weights = by_age[ages].to_numpy() / by_age.sum()
    last_spawners = years[is_seen & is_parent].max(initial=0)
    seen = {year: weights[(years == year) & is_seen].sum() for year in seen_years}
    counted_years = [year for year in seen_years if year <= last_spawners or seen[year] > 0.5]
    last = max(counted_years, default=seen_years[-1])
    for year in seen_years:
        if year > last and seen[year] <= 0.5 * weights[(years > last) & (years <= year)].sum():
            break
        last = max(last, year)
    return last
