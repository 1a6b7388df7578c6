import multiprocessing
import random
import shutil
import subprocess
import sys
import threading
import time

import duckdb
import pytest

import steps
from examples import river
from weirhouse import WeirhouseError
from weirhouse.files import replacing
from weirhouse.store import database, schema

KILLS = 5
HOLD = """
import sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "reads")
print("held", flush=True)
sys.stdin.read()
"""


def start(step, path):
    """A process that has just opened `path` for writing. Forking saves the cost of imports."""
    can_fork = "forkserver" in multiprocessing.get_all_start_methods()
    context = multiprocessing.get_context("forkserver" if can_fork else "spawn")
    context.set_forkserver_preload(["weirhouse.forecast.runner", "weirhouse.store.views"])
    ours, theirs = context.Pipe()
    process = context.Process(target=steps.run, args=(step, path, theirs))
    process.start()
    theirs.close()
    assert ours.recv() == "writing"
    return process, ours


def state(path):
    """The size of each table, the views, and the returns. Opening it this way upgrades nothing."""
    with duckdb.connect(str(path), read_only=True) as connection:
        tables = connection.execute("select table_name from duckdb_tables() order by 1").fetchall()
        sizes = " union all ".join(f"select '{name}', count(*) from {name}" for (name,) in tables)
        queries = (
            f"{sizes} order by 1",
            "select view_name from duckdb_views() where not internal order by 1",
            "select columns('stock_id|return_year|age|fish') from stock_return order by all",
            "select count(*) from brood_summary",
        )
        return [connection.execute(query).fetchall() for query in queries]


@pytest.mark.parametrize("step", [steps.load, steps.forecast, steps.migration])
def test_a_killed_step_leaves_all_of_itself_or_none(step, filled, tmp_path):
    for folder in ("study", "migration"):
        (tmp_path / folder).mkdir()
    for name, rows in zip(("returns", "spawners"), river(), strict=True):
        rows.to_csv(tmp_path / "study" / f"{name}.csv", index=False)
    (tmp_path / "migration" / "double.sql").write_text(
        "update stock_return set fish = 2 * fish; create table added as from stock_return;"
    )
    finished = shutil.copy(filled.path, tmp_path / "finished.duckdb")
    process, pipe = start(step, finished)
    began = time.monotonic()
    assert pipe.recv() == "done"
    duration = time.monotonic() - began
    process.join()
    none, whole = state(filled.path), state(finished)
    assert none != whole

    moments, found = random.Random(1), []
    for number in range(KILLS):
        path = shutil.copy(filled.path, tmp_path / f"killed_{number}.duckdb")
        process, pipe = start(step, path)
        time.sleep(duration * (number + moments.random()) / KILLS if number else 0)
        process.kill()
        process.join()
        found.append(state(path))
        assert found[-1] in (none, whole)
        if step is steps.migration and found[-1] == whole:
            assert state(f"{path}.format{schema.newest_format()}.bak") == none
    assert none in found


def test_a_file_that_fails_while_being_written_leaves_the_previous_one(tmp_path):
    document = tmp_path / "leaflet.html"
    document.write_text("whole")
    with pytest.raises(RuntimeError), replacing(document) as scratch:
        scratch.write_text("ha")
        raise RuntimeError
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [
        ("leaflet.html", "whole")
    ]


def test_a_failed_report_leaves_the_previous_document(filled, tmp_path):
    document, templates = tmp_path / "leaflet.html", tmp_path / "templates"
    document.write_text("last year's")
    templates.mkdir()
    (templates / "leaflet.md.j2").write_text("Half a page {{ 1 / 0 }}")
    with pytest.raises(WeirhouseError, match=r"leaflet\.md\.j2"):
        filled.report("Made-up Bay", 2020, document, species="sockeye", templates=templates)
    assert document.read_text() == "last year's"


def holding(path, how):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    holder = subprocess.Popen([sys.executable, "-c", HOLD, path, how], **pipes)
    assert holder.stdout.readline().strip() == b"held"
    return holder


def test_a_held_file_is_waited_for_and_then_refused_in_plain_words(warehouse, monkeypatch):
    with holding(warehouse.path, "writes") as holder:
        with monkeypatch.context() as patch:
            patch.setattr(database, "LOCK_WAIT_SECONDS", 0.2)
            with pytest.raises(WeirhouseError, match="in use by another program"):
                warehouse.sql("from stock")
        threading.Timer(0.3, holder.stdin.close).start()
        assert len(warehouse.sql("from stock")) == 0


def test_a_reader_blocks_only_writing(warehouse, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.2)
    with holding(warehouse.path, "reads"):
        assert len(warehouse.sql("from stock")) == 0
        with pytest.raises(WeirhouseError, match="in use by another program"):
            warehouse.sql("create table t (a integer)", write=True)


def test_the_file_is_free_while_methods_compute(filled, warehouse, monkeypatch):
    shutil.copy(filled.path, warehouse.path)
    mean, opened = warehouse.registry.methods["mean"], []
    forecast = mean.forecast

    def meddling(self, known):
        if not opened:
            with holding(warehouse.path, "writes"):
                opened.append(True)
        return forecast(self, known)

    monkeypatch.setattr(mean, "forecast", meddling)
    warehouse.forecast(2020, stock="Pink River", method="mean")
    assert opened
