"""Recomputes the shipped studies."""

from __future__ import annotations

import logging
import shutil
import tempfile
from pathlib import Path

import pandas as pd

from weirhouse.files import replacing
from weirhouse.resources import shipped
from weirhouse.study.steps import run_study
from weirhouse.warehouse import Warehouse

log = logging.getLogger("weirhouse")


def demo(folder: Path) -> pd.DataFrame:
    """Each study is built aside, so that running the demo again gives the same files."""
    studies = sorted(path for path in shipped("data").iterdir() if path.is_dir())
    written = []
    for number, study in enumerate(studies, start=1):
        log.info("[%d/%d] %s", number, len(studies), study.name)
        level = log.level
        log.setLevel(logging.ERROR)  # Each leaflet prints its own cautions.
        try:
            with tempfile.TemporaryDirectory() as scratch:
                warehouse = Warehouse(Path(scratch) / "study.duckdb")
                files = [folder / f"{study.name}.duckdb"]
                files += run_study(warehouse, study, folder, stem=study.name)
                with replacing(files[0]) as copy:
                    shutil.copyfile(warehouse.path, copy)
        finally:
            log.setLevel(level)
        written += [{"study": study.name, "file": str(file)} for file in files]
    return pd.DataFrame(written)
