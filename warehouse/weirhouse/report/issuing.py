"""Marks a run as issued, and keeps its leaflet's rows so that later data cannot change them."""

from __future__ import annotations

import json
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from weirhouse.calls import note
from weirhouse.errors import WeirhouseError
from weirhouse.report.composer import Context
from weirhouse.report.leaflet import leaflet_context, report_queries
from weirhouse.store import Connection, next_id

DEFAULT_ISSUER = "Weirhouse"


def issued(runs: list[dict[str, Any]], newest: dict[str, Any]) -> dict[str, Any]:
    """The run that stands as issued, if there is one, else the newest."""
    for run in runs:
        if run["is_issued"] and run["species"] == newest["species"] and run != newest:
            note(
                f"Reporting run {run['run_id']}, which was issued. "
                f"For the newest, pass --run {newest['run_id']}."
            )
            return run
    return newest


def context_of(connection: Connection, run: dict[str, Any]) -> Context:
    """The rows of a run's leaflet: as they were kept if it was ever issued, else as they are."""
    kept = connection.execute(
        "select leaflet_json from issued_run where run_id = ? and fishery = ? and species = ?"
        " order by issue_id limit 1",
        [run["run_id"], run["fishery"], run["species"]],
    ).fetchone()
    if kept is None:
        return leaflet_context(connection, run)
    added_since: Context = {path.stem: [] for path in report_queries()}
    return added_since | json.loads(kept[0], object_hook=_decoded)


def record_issue(connection: Connection, context: Context, issuer: str | None) -> tuple[int, str]:
    """Make the run of this leaflet the one that stands. Returns the issue's id and the issuer."""
    issuer = issuer or context["report"]["agency"] or DEFAULT_ISSUER
    forecast = [context["fishery"], context["species"], context["year"], issuer]
    matching = "fishery = ? and species = ? and return_year = ? and issuer = ?"
    loaded = f"select 1 from issued_forecast join named_stock using (stock_id) where {matching}"
    if connection.execute(loaded, forecast).fetchone():
        raise WeirhouseError(
            f'A {context["year"]} forecast issued by "{issuer}" has been loaded already. '
            "Give this one another name with --issuer. Nothing was changed."
        )
    standing = f"select 1 from standing_issue where run_id = ? and {matching}"
    if not connection.execute(standing, [context["run_id"], *forecast]).fetchone():
        issue_id = next_id(connection, "issued_run", "issue_id")
        connection.execute(
            "insert into issued_run"
            " (issue_id, run_id, fishery, species, return_year, issuer, leaflet_json)"
            " values (?, ?, ?, ?, ?, ?, ?)",
            [issue_id, context["run_id"], *forecast, json.dumps(context, default=_encoded)],
        )
    newest = f"select max(issue_id) from issued_run where {matching}"
    return connection.execute(newest, forecast).fetchall()[0][0], issuer


def _encoded(value: Any) -> Any:
    if isinstance(value, Decimal):
        return float(value)
    return {"$time" if isinstance(value, datetime) else "$date": value.isoformat()}


def _decoded(stored: dict[str, Any]) -> Any:
    if stored.keys() == {"$date"}:
        return date.fromisoformat(stored["$date"])
    return datetime.fromisoformat(stored["$time"]) if stored.keys() == {"$time"} else stored
