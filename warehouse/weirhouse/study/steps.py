"""Takes a study folder through loading, reconstruction, forecasting and reporting."""

from __future__ import annotations

import logging
from pathlib import Path
from typing import TYPE_CHECKING

from weirhouse.errors import WeirhouseError
from weirhouse.files import read_text
from weirhouse.forecast.plan import Plan, parse_plan, plan_files
from weirhouse.report.document import FORMATS

if TYPE_CHECKING:
    from weirhouse.warehouse import Warehouse

log = logging.getLogger("weirhouse")


def run_study(
    warehouse: Warehouse,
    folder: Path,
    out: Path,
    *,
    year: int | None = None,
    replace: bool = False,
    stem: str | None = None,
) -> list[Path]:
    """Run each of the folder's plans, and report `plan.toml` as `stem` in each format."""
    plans = _plans(folder)
    main = plans[-1]
    year, fishery = year or main.year, main.fishery
    if not (year and fishery):
        raise WeirhouseError(
            f'{folder / "plan.toml"} must begin with lines such as fishery = "Clear Bay" and '
            "year = 2027. Nothing was loaded."
        )
    if warehouse.plugins is None and (folder / "plugins").is_dir():
        warehouse = type(warehouse)(warehouse.path, folder / "plugins")
    templates = folder / "templates" if (folder / "templates").is_dir() else None
    stem = stem or f"{folder.resolve().name}_{year}"
    outputs = [out / f"{stem}{suffix}" for suffix in FORMATS]

    log.info("Loading %s.", folder)
    warehouse.load(folder, replace=replace)
    for plan in plans:
        log.info("Forecasting %d under the plan %s.", year, plan.name)
        warehouse.forecast(year, plan=plan, fishery=plan.fishery or fishery)
    log.info("Writing the report.")
    return warehouse.report(
        fishery, year, outputs, species=main.species, plan=main.name, templates=templates
    )


def _plans(folder: Path) -> list[Plan]:
    if not (folder / "plan.toml").is_file():
        raise WeirhouseError(
            f"{folder} is not a folder with a plan.toml. `weirhouse new study DIR` writes one."
        )
    return [parse_plan(read_text(path), path) for path in plan_files(folder)]
