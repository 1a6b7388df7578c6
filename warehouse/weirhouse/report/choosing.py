"""Finds the fishery, year and stored run that a report is of."""

from __future__ import annotations

from typing import Any

from weirhouse.calls import note, warn
from weirhouse.errors import WeirhouseError, choose
from weirhouse.plan.plan import Plan
from weirhouse.store import Connection, records
from weirhouse.store.named import named_query
from weirhouse.store.tree import Tree
from weirhouse.wording import listed_in_prose, require_year

Run = dict[str, Any]


def fishery_and_year(
    connection: Connection,
    fishery: str | None,
    year: int | None,
    *,
    stock: str | None = None,
    species: str | None = None,
    run: int | None = None,
    kind: str | None = None,
) -> tuple[str, int]:
    """What was left out is the only fishery with anything to report, and its latest year.

    `kind` is "forecast" or "season", if only one of them will do.
    """
    if year is not None:
        require_year(year)
    if fishery and year:
        return fishery, year
    named = {(s.fishery, s.species) for s in _select(connection, fishery, stock, species).stocks}
    made = [
        row
        for row in records(connection, named_query("run/years_to_report"))
        if (row["fishery"], row["species"]) in named
        and (year in (None, row["year"]) and kind in (None, row["kind"]))
        and run in (None, row["run_id"])
    ]
    if not made:
        what, command = ("season", "reconstruct") if kind == "season" else ("forecast", "forecast")
        which = f" of {year}" * bool(year) + f" in run {run}" * bool(run)
        raise WeirhouseError(
            f"There is no {what}{which} to report. Make one with `weirhouse {command}`."
        )
    if len(fisheries := sorted({row["fishery"] for row in made})) > 1:
        some = fisheries if len(fisheries) < 9 else [*fisheries[:6], f"{len(fisheries) - 6} more"]
        raise WeirhouseError(
            f"There are reports to make for {listed_in_prose(some)}. Name one with --fishery."
        )
    return fisheries[0], max(row["year"] for row in made)


def find_runs(
    connection: Connection, fishery: str, year: int, species: str | None, stock: str | None = None
) -> list[Run]:
    """The forecast runs that could be reported, best first."""
    tree = _select(connection, fishery, stock, species)
    wanted = {"fishery": tree.stocks[0].fishery, "year": year}
    name = tree.tops[0].name if stock else None
    runs = records(connection, named_query("run/reportable"), wanted | {"stock": name})
    issued = connection.execute(
        "select run_id, species from standing_issue"
        " where fishery = $fishery and return_year = $year",
        wanted,
    ).fetchall()
    part = name if name != wanted["fishery"] else None
    return [
        {**run, "stock": part, "is_issued": (run["run_id"], run["species"]) in issued}
        for run in runs
        if run["species"] in {each.species for each in tree.stocks}
    ]


def has_season_only(connection: Connection, fishery: str, year: int) -> bool:
    """Whether the year was reconstructed and never forecast."""
    wanted = {"fishery": fishery, "year": year}
    return bool(connection.execute(named_query("run/season_only"), wanted).fetchone())


def choose_run(
    runs: list[Run], fishery: str, year: int, plan: Plan | str | None, run_id: int | None
) -> Run:
    """The best of the runs that `plan` and `run_id` leave."""
    if not runs:
        raise WeirhouseError(
            f'There is no forecast of "{fishery}" for {year}. '
            f'Make one with: weirhouse forecast --fishery "{fishery}" --year {year}'
        )
    if run_id:
        choose(f"forecast of {year} in the run", str(run_id), {str(run["run_id"]) for run in runs})
        runs = [run for run in runs if run["run_id"] == run_id]
    if plan:
        runs = _under(plan, runs, year)
    if len(species := sorted({run["species"] for run in runs})) > 1:
        raise WeirhouseError(f'"{fishery}" has {" and ".join(species)}. Name one with --species.')
    if (newest := max(run["run_id"] for run in runs)) != runs[0]["run_id"]:
        warn(
            f"Run {newest} is passed over, as it has no total for {fishery}. "
            f"To use it, pass --run {newest}."
        )
    return runs[0]


def issued(runs: list[Run], chosen: Run, *, is_asked_for: bool) -> Run:
    """The run that stands as issued takes the place of the newest, but not of one asked for."""
    for run in runs:
        if run["is_issued"] and run["species"] == chosen["species"] and run != chosen:
            if is_asked_for:
                warn(
                    f"This is run {chosen['run_id']}, not the one that was issued. "
                    f"For the issued numbers, pass --run {run['run_id']}."
                )
                return chosen
            note(
                f"Reporting run {run['run_id']}, which was issued. "
                f"For the newest, pass --run {chosen['run_id']}."
            )
            return run
    return chosen


def forecasts_alike(plan: Plan, run: Run) -> bool:
    """Whether the plan asks for the forecast that the run made."""
    others = {"name", "fishery", "species", "year", "season", "goal", "report"}
    asked, made = (
        each.with_stocks(str.casefold).model_dump(mode="json", exclude=others)
        for each in (plan, Plan.stored(run["plan_json"]))
    )
    return asked == made


def _under(plan: Plan | str, runs: list[Run], year: int) -> list[Run]:
    """A plan that was never run by its name still fits the runs that forecast as it would."""
    names = {run["plan"] for run in runs}
    if isinstance(plan, Plan):
        runs = [run for run in runs if run["species"] == (plan.species or "").lower()] or runs
        is_new = plan.name.casefold() not in map(str.casefold, names)
        if is_new and (alike := [run for run in runs if forecasts_alike(plan, run)]):
            return alike
        plan = plan.name
    name = choose(f"forecast of {year} under the plan", plan, {run["plan"] for run in runs})
    return [run for run in runs if run["plan"] == name]


def _select(
    connection: Connection, fishery: str | None, stock: str | None, species: str | None
) -> Tree:
    return Tree.read(connection).select(fishery, stock, species)
