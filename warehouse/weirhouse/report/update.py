"""Gathers what the one-page daily update shows."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import pandas as pd

from weirhouse.plan.plan import Plan
from weirhouse.report.composer import Context
from weirhouse.report.text import species_name
from weirhouse.season.inseason.progress import progress
from weirhouse.season.inseason.today import Today
from weirhouse.season.scope import season_plan

ON_THE_PAGE = {"agency", "contact", "ages"}
"""The plan's other words are those of its season report."""


def update_context(
    today: Today, rows: pd.DataFrame, plan: str | Path | Plan | None, level: float
) -> Context:
    """`rows` are those of `inseason`, for one species."""
    season, notes = today.season, list(today.season.notes)
    words = season_plan(season, plan).report
    return {
        "fishery": season.fishery,
        "species": season.species,
        "year": season.year,
        "day": today.day,
        "level": level,
        "shift": today.shift,
        "title": f"{season.fishery} {species_name(season.species)}: in-season update",
        "date": f"{season.until.day} {season.until:%B %Y}",
        "report": type(words)(**words.model_dump(include=ON_THE_PAGE)).model_dump(mode="json"),
        "rows": _records(rows),
        "running_totals": _records(progress(today)),
        "notes": notes,
    }


def _records(frame: pd.DataFrame) -> list[dict[str, Any]]:
    return frame.astype(object).where(frame.notna(), None).to_dict("records")
