"""Gathers what a forecast leaflet shows: one run, and the rows of each query in `sql/report`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import pandas as pd

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError, choose
from weirhouse.files import read_text
from weirhouse.plan.files import parse_plan
from weirhouse.plan.plan import Plan
from weirhouse.report.composer import Context
from weirhouse.report.plan_text import excluded_years, rule_settings, settings_text
from weirhouse.report.text import species_name
from weirhouse.resources import shipped
from weirhouse.store import Connection, records
from weirhouse.store.named import named_query
from weirhouse.store.tree import Tree


def find_runs(
    connection: Connection, fishery: str, year: int, species: str | None
) -> list[dict[str, Any]]:
    """The forecast runs that could be reported, best first."""
    tree = Tree.read(connection).select(fishery, species=species)
    wanted = {"fishery": tree.stocks[0].fishery, "year": year}
    runs = records(connection, named_query("run/reportable"), wanted)
    issued = connection.execute(
        "select run_id, species from standing_issue"
        " where fishery = $fishery and return_year = $year",
        wanted,
    ).fetchall()
    return [
        {**run, "is_issued": (run["run_id"], run["species"]) in issued}
        for run in runs
        if run["species"] in {stock.species for stock in tree.stocks}
    ]


def has_season_only(connection: Connection, fishery: str, year: int) -> bool:
    """Whether the year was reconstructed and never forecast."""
    wanted = {"fishery": fishery, "year": year}
    return bool(connection.execute(named_query("run/season_only"), wanted).fetchone())


def choose_run(
    runs: list[dict[str, Any]], fishery: str, year: int, plan: str | None, run_id: int | None
) -> dict[str, Any]:
    if not runs:
        raise WeirhouseError(
            f'There is no forecast of "{fishery}" for {year}. '
            f'Make one with: weirhouse forecast --fishery "{fishery}" --year {year}'
        )
    if plan:
        if Path(plan).suffix == ".toml":
            plan = parse_plan(read_text(Path(plan)), Path(plan)).name
        plan = choose(f"forecast of {year} under the plan", plan, {run["plan"] for run in runs})
        runs = [run for run in runs if run["plan"] == plan]
    if run_id:
        choose(f"forecast of {year} in the run", str(run_id), {str(run["run_id"]) for run in runs})
        runs = [run for run in runs if run["run_id"] == run_id]
    if len(species := sorted({run["species"] for run in runs})) > 1:
        raise WeirhouseError(f'"{fishery}" has {" and ".join(species)}. Name one with --species.')
    if (newest := max(run["run_id"] for run in runs)) != runs[0]["run_id"]:
        warn(
            f"Run {newest} is passed over, as it has no total for {fishery}. "
            f"To use it, pass --run {newest}."
        )
    return runs[0]


def report_queries() -> list[Path]:
    return sorted((shipped("sql") / "report").glob("*.sql"))


def leaflet_context(connection: Connection, run: dict[str, Any]) -> Context:
    """Plain data only, so that it can be stored as JSON."""
    plan = Plan.stored(run["plan_json"])
    _set_scope(connection, run, plan)
    title = f"Forecast of the {run['year']} {species_name(run['species'])} run to {run['fishery']}"
    context: Context = {
        **{name: run[name] for name in ("run_id", "fishery", "species", "year", "level")},
        "fingerprint": run["fingerprint"],
        "weirhouse_version": run["weirhouse_version"],
        "title": plan.report.title or title,
        "date": plan.report.date or f"{run['created_at']:%B %Y}",
        "plan": plan.model_dump(mode="json"),
        "report": plan.report.model_dump(mode="json"),
    }
    for path in report_queries():
        context[path.stem] = records(connection, path.read_text(encoding="utf-8"))
    for method in context["methods"]:
        method["settings"] = settings_text(json.loads(method["settings"]), plan.report.ages)
    stocks = {row["stock"] for row in context["summary"]}
    context["excluded_years"] = excluded_years(plan, stocks)
    context["rule_settings"] = rule_settings(plan, context["methods"], stocks)
    if context["changed_inputs"]:
        warn("The data have changed since this forecast was made. The report says so.")
    for name in set(plan.report.compare) - {row["plan"] for row in context["other_plans"]}:
        warn(f"The plan {name} has not been run for {run['year']}, so it is not compared.")
    return context


def _set_scope(connection: Connection, run: dict[str, Any], plan: Plan) -> None:
    """The temporary tables that the report's queries join to."""
    connection.execute(
        "create or replace temp table this_run as select ?::integer as run_id,"
        " ?::integer as year, ? as fishery, ? as species, ?::varchar[] as compare",
        [run["run_id"], run["year"], run["fishery"], run["species"], list(plan.report.compare)],
    )
    tree = Tree.read(connection).select(run["fishery"], species=run["species"])
    in_run = dict(connection.execute(named_query("run/stocks_in_run")).fetchall())
    answered = [name for name, has_total in in_run.items() if has_total]
    stocks = [stock for top in tree.tops for stock in tree.below(top) if stock.name in in_run]
    rows = pd.DataFrame(stocks).rename(columns={"name": "stock"})
    rows["parent"] = rows["parent"].astype("string")
    rows["is_top"] = rows["stock"].isin(answered) & ~rows["parent"].isin(answered)
    connection.register("stocks", rows.assign(position=range(len(rows))))
    connection.execute("create or replace temp table this_stock as select * from stocks")
    connection.unregister("stocks")
    connection.execute("create or replace temp table this_past as " + named_query("run/past_runs"))
