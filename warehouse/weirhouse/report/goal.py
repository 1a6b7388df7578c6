"""Gathers what a goal review shows: the rows of each query in `sql/goal_report`."""

from __future__ import annotations

import json
from pathlib import Path

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError
from weirhouse.goals.stored import Fit, leading_fits
from weirhouse.plan.files import find_plan
from weirhouse.plan.goals import GoalPlan
from weirhouse.plan.plan import Plan
from weirhouse.report.composer import Context
from weirhouse.report.text import species_name
from weirhouse.resources import shipped
from weirhouse.store import Connection, records
from weirhouse.wording import listed_in_prose, year_list


def goal_context(
    connection: Connection,
    *,
    fishery: str | None = None,
    stock: str | None = None,
    species: str | None = None,
    year: int | None = None,
    plan: str | Path | Plan | None = None,
) -> Context:
    """The review of each stock's newest fit. `year` is only for the title.

    `plan` picks the fits made under it and gives the words. Else they are the newest fit's plan's.
    """
    where = {"fishery": fishery, "stock": stock, "species": species}
    fits = leading_fits(connection, **where)
    words = None if plan is None else find_plan(connection, plan)
    if words and words.goal:
        fits = _under_plan(connection, words.name, where)
    ids = [fit["goal_fit_id"] for fit in fits]
    [newest] = records(connection, "from goal_fit where goal_fit_id = ?", [max(ids)])
    words = words or Plan.stored(newest["plan_json"])
    goal = words.goal or GoalPlan()
    # The forecast's title, paragraphs and references are not the review's.
    own = {"title": goal.title, "commentary": goal.commentary, "references": goal.references}
    context: Context = {
        "title": goal.title or _title(fits, year),
        "date": words.report.date or f"{newest['created_at']:%B %Y}",
        "year": year,
        "weirhouse_version": newest["weirhouse_version"],
        "report": words.report.model_copy(update=own).model_dump(mode="json"),
    }
    for path in sorted((shipped("sql") / "goal_report").glob("*.sql")):
        context[path.stem] = records(connection, path.read_text(encoding="utf-8"), {"fits": ids})
    for row in context["left_out"]:
        row["years"] = year_list(row["years"])
    for row in context["analyses"]:
        row["settings"] = json.loads(row.pop("settings_json"))
        if row["changed_broods"]:
            warn("Its broods have changed since the fit. Run `weirhouse goal` again.", row["stock"])
    return context


def _under_plan(connection: Connection, name: str, where: dict[str, str | None]) -> list[Fit]:
    try:
        return leading_fits(connection, **where, plan=name)
    except WeirhouseError as error:
        raise WeirhouseError(
            f'None of the newest goal analyses is under the plan "{name}". '
            "First run `weirhouse goal` with the same --plan."
        ) from error


def _title(fits: list[Fit], year: int | None) -> str:
    stocks, fisheries, species = (
        sorted({fit[column] for fit in fits}) for column in ("stock", "fishery", "species")
    )
    place = stocks[0] if len(stocks) == 1 else fisheries[0] if len(fisheries) == 1 else ""
    what = listed_in_prose(map(species_name, species)) if len(species) < 3 else "salmon"
    subject = f"{place} {what}" if place else f"{len(stocks)} stocks of {what}"
    return f"Escapement goal review for {subject}{f', {year}' if year else ''}"
