"""Recomputes the shipped studies."""

from __future__ import annotations

import logging
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path

import pandas as pd

from weirhouse.api.study.steps import run_study
from weirhouse.api.warehouse import Warehouse
from weirhouse.files import replacing
from weirhouse.resources import shipped
from weirhouse.store.empty import empty_warehouse

log = logging.getLogger("weirhouse")


def demo(folder: Path) -> pd.DataFrame:
    """Two studies run at a time, since each often waits for DuckDB, pandoc or Typst."""
    studies = sorted(path for path in shipped("data").iterdir() if path.is_dir())
    progress = log.getChild("demo")
    progress.setLevel(log.getEffectiveLevel())

    def recompute(study: Path) -> list[dict[str, str]]:
        progress.info("[%d/%d] %s", studies.index(study) + 1, len(studies), study.name)
        return [{"study": study.name, "file": str(file)} for file in _build(study, folder)]

    empty_warehouse()
    level = log.level
    log.setLevel(logging.ERROR)  # Each leaflet prints its own cautions.
    try:
        # The host redirects output too, and two threads could restore it in the wrong order.
        with redirect_stdout(sys.stderr), ThreadPoolExecutor(2) as threads:
            return pd.DataFrame([row for rows in threads.map(recompute, studies) for row in rows])
    finally:
        log.setLevel(level)


def _build(study: Path, folder: Path) -> list[Path]:
    """The warehouse is built aside, so that running the demo again gives the same files."""
    with tempfile.TemporaryDirectory() as scratch:
        warehouse = Warehouse(Path(scratch) / "study.duckdb")
        reports = run_study(warehouse, study, folder, stem=study.name)
        with replacing(path := folder / f"{study.name}.duckdb") as copy:
            shutil.copyfile(warehouse.path, copy)
    return [path, *reports]
