"""Says when a forecast's own hindcasts are a reason not to trust it."""

from __future__ import annotations

from collections.abc import Iterator
from math import comb
from typing import Any

import pandas as pd

from weirhouse.calls import Finding, note, tell
from weirhouse.species import cycle
from weirhouse.store import Connection, insert, records
from weirhouse.store.named import named_query

FEWEST_YEARS = 5
UNLIKELY = 0.0625
"""A count of years is remarked on if chance would give it no more often than this: 11 of 15."""
LEAST_BIAS, LEAST_LOSS = 1.15, 1.1
"""Smaller factors than these are not worth a reader's attention."""
LEAST_ERROR = 0.02
MOST_SHOWN = 25


def add_cautions(connection: Connection, run_id: int, year: int, level: float) -> None:
    """Store them as notes of the run, and warn of them."""
    notes = [
        {"stock": row["stock"], "species": row["species"], "method": method, "message": message}
        for row in records(connection, named_query("run/track_record"), {"run_id": run_id})
        if row["years"] >= FEWEST_YEARS
        for method, message in _cautions(row, year, level)
    ]
    rows = pd.DataFrame(notes).assign(run_id=run_id, return_year=year, severity="warning")
    insert(connection, "forecast_note", rows)
    for number, each in enumerate(notes):
        finding = Finding("warning", f"{each['stock']}, {year}", f"caution: {each['message']}.")
        tell(finding, None if number < MOST_SHOWN else "")
    if len(notes) > MOST_SHOWN:
        note(f"{len(notes) - MOST_SHOWN} more cautions are in the view forecast_caution.")


def _cautions(row: dict[str, Any], year: int, level: float) -> Iterator[tuple[str, str]]:
    def of(years: int) -> str:
        if row["first_year"] == year - years and row["years"] == years:
            return f"of the last {years} years"
        return f"of {years} years from {row['first_year']} to {row['last_year']}"

    years, ratio = row["years"], row["ratio"]
    way, count = ("high", row["too_high"]) if ratio > 1 else ("low", row["too_low"])
    if max(ratio, 1 / ratio) >= LEAST_BIAS and _at_least(count, years, 0.5) <= UNLIKELY:
        size = f"{abs(ratio - 1):.0%}" if ratio < 3 else f"a factor of {ratio:,.1f}"
        yield (
            "hindcast bias",
            f"its hindcasts were too {way} in {count} {of(years)}, by {size} on average",
        )

    if (row["rival_years"] or 0) >= FEWEST_YEARS:
        own, rival, wins = row["own_error"], row["rival_error"], row["rival_wins"]
        if own > max(LEAST_LOSS * rival, LEAST_ERROR) and 2 * wins > row["rival_years"]:
            message = (
                f"{_rival(row['rival'], row['species'])} was nearer than its hindcasts in {wins} "
                f"{of(row['rival_years'])} (mean log error {rival:.2f}, against {own:.2f})"
            )
            yield "hindcast skill", message

    tried, misses, below = row["intervals"], row["misses"], row["misses_below"]
    if tried >= FEWEST_YEARS and _at_least(misses, tried, 1 - level) <= UNLIKELY:
        sides = {misses: "always below it", 0: "always above it"}
        message = (
            f"the run fell outside its {100 * level:g}% interval in {misses} {of(tried)} "
            f"({sides.get(below, f'{below} below it and {misses - below} above')})"
        )
        yield "hindcast coverage", message


def _rival(method: str, species: str) -> str:
    if cycle(species):
        return (
            "the line's last run"
            if method == "last_run"
            else "the mean of the line's last five runs"
        )
    return "the previous year's run" if method == "last_run" else "the five-year mean"


def _at_least(count: int, tries: int, chance: float) -> float:
    """The upper tail of the binomial distribution."""
    return sum(
        comb(tries, k) * chance**k * (1 - chance) ** (tries - k) for k in range(count, tries + 1)
    )
