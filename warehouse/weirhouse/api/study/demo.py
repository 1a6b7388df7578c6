"""Recomputes the shipped studies."""

from __future__ import annotations

import logging
import sys
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, redirect_stdout
from pathlib import Path

import pandas as pd

from weirhouse.api.study.steps import run_study
from weirhouse.api.warehouse import Warehouse
from weirhouse.files import refuse_read_only
from weirhouse.resources import shipped
from weirhouse.store.database import Database, blank

log = logging.getLogger("weirhouse")


def demo(folder: Path) -> pd.DataFrame:
    """Two studies run at a time, since each often waits for DuckDB, pandoc or Typst."""
    studies = sorted(path for path in shipped("data").iterdir() if path.is_dir())
    progress = log.getChild("demo")
    progress.setLevel(log.getEffectiveLevel())

    def recompute(study: Path) -> list[dict[str, str]]:
        progress.info("[%d/%d] %s", studies.index(study) + 1, len(studies), study.name)
        files = _build(warehouses[study], study, folder)
        return [{"study": study.name, "file": str(file)} for file in files]

    level = log.level
    with ExitStack() as stack:
        # Each is built aside, so that running the demo again gives the same files.
        warehouses = {study: Warehouse(stack.enter_context(blank()).path) for study in studies}
        stack.callback(log.setLevel, level)
        log.setLevel(logging.ERROR)  # Each leaflet prints its own cautions.
        # The host redirects output too, and two threads could restore it in the wrong order.
        stack.enter_context(redirect_stdout(sys.stderr))
        threads = stack.enter_context(ThreadPoolExecutor(2))
        for warehouse in warehouses.values():  # After Ctrl-C or a failure, the others stop too.
            stack.callback(warehouse.database.retire)
        jobs = [threads.submit(recompute, study) for study in studies]
        stack.callback(threads.shutdown, wait=False, cancel_futures=True)
        return pd.DataFrame([row for job in jobs for row in _result(job)])


def _result(job: Future[list[dict[str, str]]]) -> list[dict[str, str]]:
    while not job.done():
        wait([job], timeout=0.2)  # Windows hears Ctrl-C only between waits.
    return job.result()


def _build(warehouse: Warehouse, study: Path, folder: Path) -> list[Path]:
    refuse_read_only(path := folder / f"{study.name}.duckdb")
    reports = run_study(warehouse, study, folder, stem=study.name)
    warehouse.database.copy_to(Database(path))
    return [path, *reports]
