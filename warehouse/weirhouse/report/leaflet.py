"""Gathers what a leaflet or an advisory shows: one run, and the rows of its style's queries."""

from __future__ import annotations

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from weirhouse.calls import warn
from weirhouse.errors import choose
from weirhouse.plan.plan import Plan
from weirhouse.plan.report import ReportPlan
from weirhouse.report.choosing import Run
from weirhouse.report.plan_text import excluded_years, rule_settings, setting_rows, settings_text
from weirhouse.report.styles import queries_of
from weirhouse.report.text import distinct, species_name
from weirhouse.report.words import reworded
from weirhouse.store import Connection, records
from weirhouse.store.named import named_query
from weirhouse.store.tree import Tree

Context = dict[str, Any]


def forecast_context(
    connection: Connection, run: Run, report: ReportPlan, styles: Iterable[str]
) -> Context:
    """Plain data only, so that it can be stored as JSON."""
    set_scope(connection, run, report)
    context: Context = {
        **{name: run[name] for name in ("run_id", "species", "year", "level", "fingerprint")},
        "fishery": run["stock"] or run["fishery"],
        "weirhouse_version": run["weirhouse_version"],
        **read_rows(connection, {path for style in styles for path in queries_of(style)}),
    }
    if "methods" in context:
        plan = Plan.stored(run["plan_json"])
        for method in context["methods"]:
            method["settings"] = settings_text(json.loads(method["settings"]), report.ages)
        stocks = {row["stock"] for row in context["summary"]}
        context["excluded_years"] = excluded_years(plan, stocks)
        context["rule_settings"] = rule_settings(plan, context["methods"], stocks)
        for name in set(report.compare) - {row["plan"] for row in context["other_plans"]}:
            warn(f"The plan {name} has not been run for {run['year']}, so it is not compared.")
    if report.harvest_shares and context.get("user_groups") == []:
        warn(
            f"No harvests are on record for the {report.harvest_years} years before "
            f"{run['year']}, so the harvest is not shared."
        )
    if context["changed_inputs"]:
        warn("The data have changed since this forecast was made. The report says so.")
    return with_words(connection, context, run, report)


def with_words(connection: Connection, context: Context, run: Run, report: ReportPlan) -> Context:
    plan, stocks = Plan.stored(run["plan_json"]), distinct(context["summary"], "stock")
    if report.stock_commentary:  # A stock that the run knew may have been renamed since.
        loaded = (stock.name for stock in Tree.read(connection).stocks)
        names = {*stocks, *loaded, *plan.report.stock_commentary}
        spelt = {choose("stock", key, names): text for key, text in report.stock_commentary.items()}
        report = report.model_copy(update={"stock_commentary": spelt})
    context = context | {"plan": plan.model_dump(mode="json")}
    if "method_settings" in context:
        used = {method["method"] for method in context["methods"]}
        methods = [method for method in context["method_settings"] if method["method"] in used]
        context["settings"] = setting_rows(plan, methods, stocks)
    subject = f"{run['year']} {species_name(run['species'])} run to {context['fishery']}"
    title, date = f"Forecast of the {subject}", f"{run['created_at']:%B %Y}"
    return reworded(context, report, title, date)


def read_rows(connection: Connection, queries: Iterable[Path]) -> Context:
    return {
        path.stem: records(connection, path.read_text(encoding="utf-8")) for path in sorted(queries)
    }


def set_scope(
    connection: Connection, run: Run, report: ReportPlan, kept: Context | None = None
) -> None:
    """The temporary tables that the queries join to. An issued run's past is as it was `kept`."""
    tiers = {"names": [t.name for t in report.tiers], "floors": [t.at_least for t in report.tiers]}
    shares = report.harvest_shares if isinstance(report.harvest_shares, dict) else {}
    connection.execute(
        named_query("report/scope/this_run"),
        {name: run[name] for name in ("run_id", "year", "fishery", "species")}
        | {"compare": list(report.compare), "agency": report.agency, **tiers}
        | {"groups": list(shares), "shares": list(shares.values())}
        | {"share_years": report.harvest_years if report.harvest_shares == "recent" else 0},
    )
    tree = Tree.of_run(connection, run["run_id"])
    tree = tree.select(run["fishery"], run["stock"], run["species"]) if tree.stocks else tree
    in_run = dict(connection.execute(named_query("report/scope/stocks_in_run")).fetchall())
    stocks = [stock for top in tree.tops for stock in tree.below(top) if stock.name in in_run]
    answered = {stock.name for stock in stocks if in_run[stock.name]}
    rows = [
        stock._asdict() | {"is_top": stock.name in answered and stock.parent not in answered}
        for stock in stocks
    ]
    connection.execute(named_query("report/scope/this_stock"), {"rows": json.dumps(rows)})
    past = json.dumps(kept["past_runs"]) if kept else None
    connection.execute(named_query("report/scope/this_past"), {"kept": past})
