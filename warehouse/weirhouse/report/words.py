"""The `[report]` table that a report is written with, which may be newer than its numbers."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from weirhouse.errors import WeirhouseError
from weirhouse.plan.files import find_plan
from weirhouse.plan.plan import Plan
from weirhouse.plan.report import ReportPlan
from weirhouse.settings import explain
from weirhouse.store import Connection

AnyPlan = str | Path | Plan | None
Words = Mapping[str, Any]


def given_plan(connection: Connection, plan: AnyPlan) -> Plan | str | None:
    """A file is read. A name stays a name, since a run may be under one that no plan has."""
    if plan is None or isinstance(plan, Plan):
        return plan
    return find_plan(connection, plan) if Path(plan).suffix == ".toml" else str(plan)


def stored_since(connection: Connection, name: str, when: datetime) -> Plan | None:
    """The plan stored under this name, if it was stored after `when`."""
    is_newer = connection.execute(
        "select 1 from stored_plan join load_log using (load_id) where name = ? and loaded_at > ?",
        [name, when],
    ).fetchone()
    return find_plan(connection, name) if is_newer else None


def edited(report: ReportPlan, words: Words | None) -> ReportPlan:
    """`report` with some keys replaced. Tables such as `commentary` are replaced key by key."""
    merged = report.model_dump()
    for key, value in (words or {}).items():
        is_table = key.endswith("commentary") and key in merged and isinstance(value, Mapping)
        merged[key] = {**merged[key], **value} if is_table else value
    try:
        return ReportPlan(**merged)
    except ValidationError as error:
        raise WeirhouseError(f"The report's words: {explain(error)}") from error


def reworded(context: dict[str, Any], report: ReportPlan, title: str, date: str) -> dict[str, Any]:
    """A report's variables under other words. `title` and `date` serve if those give none."""
    words = report.model_dump(mode="json")
    return context | {
        "title": report.title or title,
        "date": report.date or date,
        "report": words,
        "plan": context.get("plan", {}) | {"report": words},
    }
