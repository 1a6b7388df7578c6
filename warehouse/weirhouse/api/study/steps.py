"""Takes a study folder through loading, reconstruction, forecasting and reporting."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from weirhouse.calls import note, warn
from weirhouse.errors import WeirhouseError
from weirhouse.files import read_text
from weirhouse.plan.files import parse_plan, plan_files
from weirhouse.plan.plan import Plan
from weirhouse.report.choosing import find_runs
from weirhouse.report.document import FORMATS
from weirhouse.store.work import Interrupted

if TYPE_CHECKING:
    from weirhouse.api.warehouse import Warehouse

ENDINGS = {"advisory": "_advisory", "goal": "_goals"}


def run_study(
    warehouse: Warehouse,
    folder: Path,
    out: Path,
    *,
    year: int | None = None,
    replace: bool = False,
    advisory: bool = False,
    stem: str | None = None,
) -> list[Path]:
    """Run each of the folder's plans, and report `plan.toml` as `stem` in each format.

    A plan with `[goal]` and no year asks for the goal review alone.
    """
    plans = _plans(folder)
    main = plans[-1]
    year, fishery = year or main.year, main.fishery
    if not (year and fishery) and (year or main.goal is None):
        raise WeirhouseError(
            f'{folder / "plan.toml"} must begin with lines such as fishery = "Clear Bay" and '
            "year = 2027. Nothing was loaded."
        )
    if warehouse.plugins is None and (folder / "plugins").is_dir():
        warehouse = type(warehouse)(warehouse.path, folder / "plugins")
    templates = folder / "templates" if (folder / "templates").is_dir() else None
    stem = stem or folder.resolve().name + f"_{year}" * bool(year)

    def write(style: str, species: str | None, name: str) -> list[Path]:
        outputs = [out / f"{name}{ENDINGS.get(style, '')}{suffix}" for suffix in FORMATS]
        options: dict[str, Any] = {"style": style, "species": species, "templates": templates}
        return warehouse.report(fishery, year, outputs, plan=main, **options)

    note(f"Loading {folder}.")
    warehouse.load(folder, replace=replace)
    if year and fishery:
        dated = [(plan, year if plan.year in (None, main.year) else plan.year) for plan in plans]
        _reconstruct_and_forecast(warehouse, fishery, dated, replace)
    reviewed = [plan for plan in plans if _fit_goals(warehouse, plan, fishery, alone=not year)]
    note("Writing the report.")
    written = []
    if year and fishery:
        styles = ["leaflet", *["advisory"] * advisory] if main.makes_forecast else ["season"]
        for species, name in _reports(warehouse, main, fishery, year, stem):
            written += [path for style in styles for path in write(style, species, name)]
    return written + (write("goal", main.species, stem) if main in reviewed else [])


def _fit_goals(warehouse: Warehouse, plan: Plan, fishery: str | None, *, alone: bool) -> bool:
    """Whether the plan has a goal review. One that fails does not cost the study its forecast."""
    if plan.goal is None:
        return False
    note(f"Reviewing the goals under the plan {plan.name}.")
    try:
        warehouse.goal(plan=plan, fishery=plan.fishery or fishery)
    except Interrupted:
        raise
    except WeirhouseError as error:
        if alone:
            raise
        warn(f"There is no goal review. {error}")
        return False
    return True


def _reports(
    warehouse: Warehouse, plan: Plan, fishery: str, year: int, stem: str
) -> list[tuple[str | None, str]]:
    """The species and file name of each report: one, unless several species were forecast."""
    with warehouse.database.read() as connection:
        runs = find_runs(connection, fishery, year, plan.species) if plan.makes_forecast else []
    species = sorted({run["species"] for run in runs if run["plan"] == plan.name})
    if len(species) < 2:
        return [(plan.species, stem)]
    return [(each, f"{stem}_{each}") for each in species]


def _reconstruct_and_forecast(
    warehouse: Warehouse, fishery: str, dated: list[tuple[Plan, Any]], replace: bool
) -> None:
    """Seasons come first, so that they are in the brood tables. A plan that also forecasts
    reconstructs the season before its year.
    """
    for plan, year in dated:
        if plan.season is not None:
            season = year - 1 if plan.makes_forecast else year
            note(f"Reconstructing {season} under the plan {plan.name}.")
            warehouse.reconstruct(
                plan.fishery or fishery, season, species=plan.species, plan=plan, replace=replace
            )
    for plan, year in dated:
        if plan.makes_forecast:
            note(f"Forecasting {year} under the plan {plan.name}.")
            warehouse.forecast(year, plan=plan, fishery=plan.fishery or fishery)


def _plans(folder: Path) -> list[Plan]:
    if not (folder / "plan.toml").is_file():
        raise WeirhouseError(
            f"{folder} is not a folder with a plan.toml. `weirhouse new study DIR` writes one."
        )
    return [parse_plan(read_text(path), path) for path in plan_files(folder)]
