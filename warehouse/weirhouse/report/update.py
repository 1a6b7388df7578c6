"""Gathers what the one-page daily update shows."""

from __future__ import annotations

from typing import Any

import pandas as pd

from weirhouse.plan.report import ReportPlan
from weirhouse.report.composer import Context
from weirhouse.report.text import species_name
from weirhouse.season.inseason.progress import progress
from weirhouse.season.inseason.today import Today

ON_THE_PAGE = {"agency", "contact", "ages"}
"""The plan's other words are those of its season report."""
MOST_WEIRS_DRAWN = 4


def update_context(today: Today, rows: pd.DataFrame, level: float) -> Context:
    """`rows` are those of `inseason`, for one species."""
    season = today.season
    words = today.plan.report.model_dump(include=ON_THE_PAGE)
    weirs = list(today.weirs["site"]) if len(today.weirs) > 1 else []
    with_goals = rows["stock"][rows["stock"].isin(weirs) & rows["season_goal"].notna()]
    sites = [None, *with_goals.head(MOST_WEIRS_DRAWN)]
    return {
        "fishery": season.fishery,
        "species": season.species,
        "year": season.year,
        "day": today.day,
        "level": level,
        "shift": today.shift,
        "title": f"{season.fishery} {species_name(season.species)}: in-season update",
        "date": f"{season.until.day} {season.until:%B %Y}",
        "report": ReportPlan(**words).model_dump(mode="json"),
        "rows": _records(rows),
        "running_totals": [row for site in sites for row in _records(progress(today, site))],
        "notes": season.notes,
    }


def _records(frame: pd.DataFrame) -> list[dict[str, Any]]:
    return frame.astype(object).where(frame.notna(), None).to_dict("records")
