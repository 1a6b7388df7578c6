"""Marks a run as issued, and keeps its reports' rows so that later data cannot change them."""

from __future__ import annotations

import json
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from weirhouse.calls import note, warn
from weirhouse.errors import WeirhouseError
from weirhouse.plan.plan import Plan
from weirhouse.plan.report import ReportPlan
from weirhouse.report.choosing import Run, forecasts_alike
from weirhouse.report.leaflet import Context, forecast_context, read_rows, set_scope, with_words
from weirhouse.report.styles import queries_of
from weirhouse.report.words import Words, edited, stored_since
from weirhouse.store import Connection, next_id, records

DEFAULT_ISSUER = "Weirhouse"
NUMBERS = ("compare", "tiers", "harvest_shares", "harvest_years")
"""The keys of `[report]` that shape numbers, and so are fixed once a run is issued."""
FROM_LIVE_DATA = ("siblings", "changes")
"""Queries that an issue older than they are must go without."""


def context_of(
    connection: Connection,
    run: Run,
    styles: tuple[str, ...],
    plan: Plan | str | None = None,
    words: Words | None = None,
) -> Context:
    """The variables of a run's reports: as they were kept if it was ever issued, else as they are.

    The words are those of `plan` if it is newer than the run, with `words` laid over them.
    """
    kept, issued_at = _kept(connection, run)
    report = edited(_newest_words(connection, run, plan, kept, issued_at), words)
    if kept and run["stock"]:
        warn(
            f"What was issued is the report of {run['fishery']}. This one, of {run['stock']} "
            "alone, has the same forecasts beside today's goals and past runs."
        )
    if not kept or run["stock"]:
        return forecast_context(connection, run, report, styles) | {"reworded_after": None}

    went_out = ReportPlan(**kept["report"])
    if "ratings" in kept:  # An issue from before there were advisories fixed none of their keys.
        if changed := [key for key in NUMBERS if getattr(report, key) != getattr(went_out, key)]:
            warn(f"Run {run['run_id']} was issued, so it keeps its {' and '.join(changed)}.")
        report = report.model_copy(update={key: getattr(went_out, key) for key in NUMBERS})
    if lacking := {path for style in styles for path in queries_of(style) if path.stem not in kept}:
        set_scope(connection, run, report, kept)
        kept |= read_rows(connection, lacking) | {k: [] for k in FROM_LIVE_DATA if k not in kept}
        _require_same_goals(kept, run)
    context = with_words(connection, {"reworded_after": None} | kept, run, report)
    if context["report"] != went_out.model_dump(mode="json"):
        context["reworded_after"] = (
            context["reworded_after"] or f"{issued_at.day} {issued_at:%B %Y}"
        )
        note(f"Run {run['run_id']} was issued in other words, which stay on record.")
    return context


def words_of(connection: Connection, run: Run, plan: Plan | str | None) -> ReportPlan:
    """The words that `context_of` would start from."""
    return _newest_words(connection, run, plan, *_kept(connection, run))


def record_issue(connection: Connection, context: Context, issuer: str | None) -> tuple[int, str]:
    """Make this run, in these words, the one that stands. Returns the issue's id and the issuer."""
    subject = [context["fishery"], context["species"], context["year"]]
    matching = "fishery = ? and species = ? and return_year = ?"
    standing = records(
        connection,
        "from issued_run semi join standing_issue using (issue_id)"
        f" where run_id = ? and {matching}",
        [context["run_id"], *subject],
    )
    issuer = issuer or (standing[0]["issuer"] if standing else context["report"]["agency"])
    issuer = issuer or DEFAULT_ISSUER
    loaded = "select 1 from issued_forecast join named_stock using (stock_id)"
    if connection.execute(
        f"{loaded} where {matching} and issuer = ?", [*subject, issuer]
    ).fetchone():
        raise WeirhouseError(
            f'A {context["year"]} forecast issued by "{issuer}" has been loaded already. '
            "Give this one another name with --issuer. Nothing was changed."
        )
    for issue in standing:
        kept = json.loads(issue["leaflet_json"])
        if issue["issuer"] == issuer and kept["report"] == context["report"]:
            return issue["issue_id"], issuer
    issue_id = next_id(connection, "issued_run", "issue_id")
    connection.execute(
        "insert into issued_run"
        " (issue_id, run_id, fishery, species, return_year, issuer, leaflet_json)"
        " values (?, ?, ?, ?, ?, ?, ?)",
        [issue_id, context["run_id"], *subject, issuer, json.dumps(context, default=_encoded)],
    )
    return issue_id, issuer


def _require_same_goals(kept: Context, run: Run) -> None:
    """An issue from before there were advisories kept no range of harvests, so today's is used."""
    was = {(row["stock"], row["goal_mid"]) for row in kept["harvest"] if not row["is_group"]}
    now = {
        (row["stock"], row["goal_mid"]) for row in kept.get("surplus", ()) if not row["is_group"]
    }
    if "surplus" in kept and was != now:
        raise WeirhouseError(
            f"The escapement goals have changed since run {run['run_id']} was issued, and no "
            "advisory was kept with it, so one would contradict its leaflet. Forecast again, and "
            "report the new run with --run."
        )


def _kept(connection: Connection, run: Run) -> tuple[Context, datetime]:
    """The run's newest issue, or the one asked for, and its time. Else nothing, and the run's."""
    row = connection.execute(
        "select leaflet_json, issued_at from issued_run"
        " where run_id = ? and fishery = ? and species = ? and issue_id = coalesce(?, issue_id)"
        " order by issue_id desc limit 1",
        [run["run_id"], run["fishery"], run["species"], run.get("issue_id")],
    ).fetchone()
    return (json.loads(row[0], object_hook=_decoded), row[1]) if row else ({}, run["created_at"])


def _newest_words(
    connection: Connection, run: Run, plan: Plan | str | None, kept: Context, since: datetime
) -> ReportPlan:
    """An issued run keeps its words unless a plan is named."""
    if not isinstance(plan, Plan):
        plan = stored_since(connection, run["plan"], since) if plan or not kept else None
    if plan is None:
        return ReportPlan(**kept["report"]) if kept else Plan.stored(run["plan_json"]).report
    if not forecasts_alike(plan, run):
        warn(
            f"The plan {plan.name} now asks for another forecast than run {run['run_id']} made. "
            "The report has the plan's words and that run's numbers. Forecast again to follow it."
        )
    return plan.report


def _encoded(value: Any) -> Any:
    if isinstance(value, Decimal):
        return float(value)
    return {"$time" if isinstance(value, datetime) else "$date": value.isoformat()}


def _decoded(stored: dict[str, Any]) -> Any:
    if stored.keys() == {"$date"}:
        return date.fromisoformat(stored["$date"])
    return datetime.fromisoformat(stored["$time"]) if stored.keys() == {"$time"} else stored
