"""Divides a run by estimates that are not yet stored, with the views that apply stored ones.

A later split needs the earlier ones before anything is written, and an in-season update writes
nothing.
"""

from __future__ import annotations

from functools import cache
from typing import Any

import pandas as pd

from weirhouse.season.estimate import Estimate
from weirhouse.season.parts import Parts
from weirhouse.season.scope import Season
from weirhouse.store.named import named_query

Chosen = dict[int, list[Estimate]]
"""For each fork by its number, the estimates whose mean is its result."""

VIEWS = ("split_path", "daily_split_share", "period_split_share", "period_part_run")
NUMBERS = ("origin", "c0", "c1", "c2", "c3", "first_day", "last_day")
SHARES = ("catch_share", "escapement_share")


def divide(season: Season, parts: Parts, periods: pd.DataFrame, chosen: Chosen) -> pd.DataFrame:
    """The rows of `period_part_run` for these periods, and for the parts that `chosen` reaches."""
    if not chosen:
        return periods.assign(part=parts.whole)
    splits = [(f.number, f.parent, f.first, f.second) for f in parts.forks if f.number in chosen]
    methods: list[dict[str, Any]] = [
        {"split": split, "method": place, "weight": 1 / len(estimates), "form": one.form}
        | {name: getattr(one, name) for name in (*NUMBERS, *SHARES)}
        for split, estimates in chosen.items()
        for place, one in enumerate(estimates)
    ]
    frames = {
        "given_period": periods,
        "given_split": pd.DataFrame(
            splits, columns=["split", "parent", "first_part", "second_part"]
        ),
        "given_method": pd.DataFrame(methods).astype(dict.fromkeys((*NUMBERS, *SHARES), float)),
    }
    return season.work(_query(), frames, year=season.year, whole=parts.whole)


@cache
def _query() -> str:
    steps = "".join(f", {view} as (\n{named_query(f'views/season/{view}')})" for view in VIEWS)
    return (
        f"{named_query('season/unsaved_splits')}{steps}"
        " select * from period_part_run order by part, first_date, lump_site"
    )
