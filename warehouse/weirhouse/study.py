"""Runs a study folder from its files to its report, and the shipped studies as a demo."""

from __future__ import annotations

import logging
import shutil
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.files import read_text, replacing
from weirhouse.forecast.plan import parse_plan, plan_files
from weirhouse.report.document import FORMATS
from weirhouse.resources import shipped

if TYPE_CHECKING:
    from weirhouse.warehouse import Warehouse

log = logging.getLogger("weirhouse")


def run_study(warehouse: Warehouse, folder: Path, stem: Path) -> list[Path]:
    """Load the folder, run each of its plans, and report `plan.toml` as `stem` in each format."""
    warehouse.load(folder)
    plans = [parse_plan(read_text(path), path) for path in plan_files(folder)]
    main = plans[-1]
    if not (main.year and main.fishery):
        raise WeirhouseError(f"{folder / 'plan.toml'} must give the fishery and the year.")
    for plan in plans:
        warehouse.forecast(plan.year or main.year, plan=plan)
    outputs = [stem.with_name(stem.name + suffix) for suffix in FORMATS]
    return warehouse.report(main.fishery, main.year, outputs, plan=main.name)


def demo(make: type[Warehouse], folder: Path) -> pd.DataFrame:
    """Each study is built aside, so that running the demo again gives the same files."""
    studies = sorted(path for path in shipped("data").iterdir() if path.is_dir())
    written = []
    for number, study in enumerate(studies, start=1):
        log.info("[%d/%d] %s", number, len(studies), study.name)
        level = log.level
        log.setLevel(logging.ERROR)  # Each leaflet prints its own cautions.
        try:
            with tempfile.TemporaryDirectory() as scratch:
                warehouse = make(Path(scratch) / "study.duckdb")
                files = [folder / f"{study.name}.duckdb"]
                files += run_study(warehouse, study, folder / study.name)
                with replacing(files[0]) as copy:
                    shutil.copyfile(warehouse.path, copy)
        finally:
            log.setLevel(level)
        written += [{"study": study.name, "file": str(file)} for file in files]
    return pd.DataFrame(written)
