"""Runs a command's goal analyses: reads once, fits each stock, and stores them together."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import ValidationError

from weirhouse.calls import Finding, steps, stored, tell
from weirhouse.errors import WeirhouseError, choose
from weirhouse.extensions.hooks import Decline
from weirhouse.goals.broods import Subject
from weirhouse.goals.curve import Failure, fit_curve
from weirhouse.goals.percentile import percentile_goal
from weirhouse.goals.registry import EVERY_MODEL, PERCENTILE, Models
from weirhouse.goals.result import Caution, Result, store_results
from weirhouse.plan.files import find_plan
from weirhouse.plan.goals import GoalPlan, GoalSettings
from weirhouse.plan.plan import Plan
from weirhouse.settings import explain
from weirhouse.species import cycle
from weirhouse.store import Connection, Database
from weirhouse.store.named import named_query
from weirhouse.store.tree import Stock, Tree
from weirhouse.wording import listed

MOST_REFUSALS = 8


def analyse(
    database: Database,
    models: Models,
    plan: str | Path | Plan | None,
    where: dict[str, str | None],
    options: dict[str, Any],
) -> pd.DataFrame:
    """`where` picks the stocks, and `options` are keys of `[goal]` that override the plan's."""
    with database.read() as connection:
        subjects = read_subjects(connection, find_plan(connection, plan), where, options)
    jobs = [(subject, name) for subject in subjects for name in _names(models, subject.settings)]
    results, refusals = [], []
    for subject, name in steps("Fitting", jobs):
        try:
            results.append(_fit(models, subject, name))
        except (Decline, Failure) as error:
            verb = "failed" if isinstance(error, Failure) else "declined"
            refusals.append(
                Finding("warning", str(subject), f"{name} {verb}: {str(error).rstrip('.')}.")
            )
    if not results:
        more = [f"So did {len(refusals) - MOST_REFUSALS} more."] * (len(refusals) > MOST_REFUSALS)
        raise WeirhouseError(
            "\n".join([*map(str, refusals[:MOST_REFUSALS]), *more, "Nothing was stored."])
        )
    with database.write() as connection:
        run = store_results(connection, results)
        rows = connection.execute(named_query("goals/fits"), {"run": run}).df()
    stored(goal_run=run)
    _tell_cautions(results)
    for refusal in refusals:
        tell(refusal)
    return rows


def _tell_cautions(results: list[Result]) -> None:
    """What several models say of one stock is said once."""
    models: dict[tuple[str, Caution], list[str]] = {}
    for result in results:
        for caution in result.cautions:
            models.setdefault((str(result.subject), caution), []).append(result.found["model"])
    for (subject, caution), names in models.items():
        sentence = f"{caution.message} {caution.advice}".strip()
        tell(Finding(caution.severity, f"{subject} ({listed(names)})", sentence))


def _fit(models: Models, subject: Subject, name: str) -> Result:
    if name == PERCENTILE:
        return percentile_goal(subject)
    return fit_curve(subject, models.make(name, subject.settings.settings.get(name, {})))


def _names(models: Models, settings: GoalSettings) -> list[str]:
    """The models asked for, each once. `all` is every curve, with the default one first."""
    for name in settings.settings.keys() - models.classes.keys():
        raise WeirhouseError(
            f'[goal.settings] names "{name}", which is not one of {listed(models.classes)}.'
        )
    every = [*GoalSettings().model, *models.classes]
    known = [*models.classes, PERCENTILE, EVERY_MODEL]
    chosen = (choose(models.noun, name, known) for name in settings.model)
    return list(
        dict.fromkeys(n for name in chosen for n in (every if name == EVERY_MODEL else [name]))
    )


def read_subjects(
    connection: Connection, plan: Plan, where: dict[str, str | None], options: dict[str, Any]
) -> list[Subject]:
    goal, tree = plan.goal or GoalPlan(), Tree.read(connection)
    fishery = where.get("fishery") or (None if where.get("stock") else plan.fishery)
    chosen = tree.select(fishery, where.get("stock"), where.get("species") or plan.species)
    tables: tuple[Any, ...] = (*goal.stock, *goal.exclude, *plan.exclude)
    for name in (name for table in tables for name in table.stocks):
        choose("stock", name, {stock.name for stock in tree.stocks})
    named = [where.get("stock") or "", *(name for table in goal.stock for name in table.stocks)]
    folded = {name.strip().casefold() for name in named}
    stocks = [s for s in chosen.stocks if not s.is_group or s.name.casefold() in folded]
    if "range" in options and where.get("stock"):
        stocks = chosen.tops
    try:
        settings = {stock: goal.for_stock(stock.name, options) for stock in stocks}
    except ValidationError as error:
        raise WeirhouseError(explain(error)) from error
    if len(stocks) > 1 and ("range" in options or goal.range or goal.capacity):
        raise WeirhouseError(
            f"A range, or a prior on capacity, is for one stock, and there are {len(stocks)}. Name "
            "one with --stock and --species, or give it in a [[goal.stock]] table."
        )
    asked = (name.casefold() for each in settings.values() for name in each.model)
    rows = _read(connection, stocks, with_rates=PERCENTILE in asked)
    if options.get("line", "all") != "all" and not any(cycle(s.species) for s in stocks):
        raise WeirhouseError("--line is for pink salmon, whose odd and even years are separate.")
    return [
        Subject(stock, line, own, settings[stock], plan)
        for stock, own in rows
        for line in _lines(stock, settings[stock])
    ]


def _lines(stock: Stock, settings: GoalSettings) -> tuple[str, ...]:
    if not cycle(stock.species):
        return ("all",)
    return ("odd", "even") if settings.line == "apart" else (settings.line,)


def _read(
    connection: Connection, stocks: list[Stock], with_rates: bool
) -> Iterator[tuple[Stock, pd.DataFrame]]:
    rates = (
        "left join (select stock, species, year as brood_year, harvest_rate"
        " from annual_harvest_rate) using (stock, species, brood_year)"
    )
    rows = connection.execute(
        f"from spawner_recruit {rates if with_rates else ''}"
        " where list_contains(?, stock) order by brood_year",
        [[stock.name for stock in stocks]],
    ).df()
    groups = dict(iter(rows.groupby(["stock", "species"])))
    return ((stock, groups.get((stock.name, stock.species), rows[:0])) for stock in stocks)
