"""Recomputes the shipped studies."""

from __future__ import annotations

from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from pathlib import Path

import pandas as pd

from weirhouse.api.study.steps import run_study
from weirhouse.api.warehouse import Warehouse
from weirhouse.calls import Call, note, steps
from weirhouse.files import refuse_read_only
from weirhouse.resources import shipped
from weirhouse.store.database import Database, blank


def demo(folder: Path) -> pd.DataFrame:
    """Two studies run at a time, since each often waits for DuckDB, pandoc or Typst."""
    studies = sorted(path for path in shipped("data").iterdir() if path.is_dir())

    def recompute(study: Path) -> list[dict[str, str]]:
        note(f"[{studies.index(study) + 1}/{len(studies)}] {study.name}")
        with Call(quiet=True):  # Each leaflet prints its own cautions.
            files = _build(warehouses[study], study, folder)
        return [{"study": study.name, "file": str(file)} for file in files]

    with ExitStack() as stack:
        # Each is built aside, so that running the demo again gives the same files.
        warehouses = {study: Warehouse(stack.enter_context(blank()).path) for study in studies}
        threads = stack.enter_context(ThreadPoolExecutor(2))
        for warehouse in warehouses.values():  # After Ctrl-C or a failure, the others stop too.
            stack.callback(warehouse.database.retire)
        jobs = [threads.submit(recompute, study) for study in studies]
        stack.callback(threads.shutdown, wait=False, cancel_futures=True)
        return pd.DataFrame(
            [row for job in steps("Recomputing the studies", jobs) for row in _result(job)]
        )


def _result(job: Future[list[dict[str, str]]]) -> list[dict[str, str]]:
    while not job.done():
        wait([job], timeout=0.2)  # Windows hears Ctrl-C only between waits.
    return job.result()


def _build(warehouse: Warehouse, study: Path, folder: Path) -> list[Path]:
    refuse_read_only(path := folder / f"{study.name}.duckdb")
    reports = run_study(warehouse, study, folder, advisory=True, stem=study.name)
    warehouse.database.copy_to(Database(path))
    return [path, *reports]
