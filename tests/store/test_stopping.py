"""Ctrl-C and a full disk."""

import os
import signal
import subprocess
import sys

import pytest

from filled import contents
from weirhouse import Warehouse

pytestmark = pytest.mark.skipif(os.name != "posix", reason="It needs signals and ulimit")

STUCK = """
import sys, threading, time
from pathlib import Path
from weirhouse import Warehouse
from weirhouse.cli import cli, main
from weirhouse.files import replacing

@cli.command()
def query():
    with Warehouse("test.duckdb").database.write() as connection:
        connection.execute("create table mine (a integer)")
        threading.Timer(0.2, lambda: print("busy", flush=True)).start()
        connection.execute("select sum(a.range*b.range) from range(1000000) a, range(1000000) b")

@cli.command()
def thread():
    def write():
        with replacing(Path("out.pdf")) as scratch:
            scratch.write_text("half")
            print("busy", flush=True)
            time.sleep(600)
    threading.Thread(target=write).start()
    time.sleep(600)

main()
"""
FULL = """
import gc, resource, pandas as pd
import matplotlib.font_manager  # It writes a cache on first use.
from weirhouse import Warehouse, WeirhouseError

warehouse = Warehouse("full.duckdb")
rows = pd.DataFrame({"stock": [f"R{n // 90}" for n in range(2700)], "age": "1.3", "fish": 5})
rows["return_year"] = 1930 + rows.index % 90
resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))
for step in (
    lambda: warehouse.load("returns", rows, species="sockeye"),
    lambda: Warehouse("new.duckdb").load("returns", rows, species="sockeye"),
    lambda: Warehouse("new.duckdb").load("returns", rows, species="sockeye", dry_run=True),
    lambda: warehouse.forecast(2020, stock="Sockeye River", method="ricker"),
    lambda: warehouse.sql("create table mine as from range(9999)", write=True),
    lambda: warehouse.export("from range(9999)", "out.xlsx"),
    lambda: warehouse.export("select 1", "out.xlsx"),
    lambda: warehouse.export("from range(9999)", "out.csv"),
    lambda: warehouse.export("from range(9999)", "out.parquet"),
    lambda: warehouse.export("all", "out.xlsx"),
    lambda: warehouse.export("all", "backup"),
    lambda: warehouse.dictionary("out.md"),
    lambda: warehouse.demo(),
):
    try:
        step()
        print("It went through.")
    except WeirhouseError as error:
        print(error)
gc.collect()
"""


@pytest.mark.parametrize("where", ["query", "thread"])
def test_ctrl_c_stops_a_command_with_a_sentence_and_leaves_nothing(where, warehouse, tmp_path):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", STUCK, where], cwd=tmp_path, **pipes) as process:
        try:
            assert process.stdout.readline() == "busy\n"
            process.send_signal(signal.SIGINT)
            said = process.communicate(timeout=30)[1]
        finally:
            process.kill()
    assert process.returncode == 130
    assert said.strip() == "Stopped by Ctrl-C. Nothing was left half-written."
    assert [path.name for path in tmp_path.iterdir()] == ["test.duckdb"]
    assert "mine" not in set(warehouse.sql("show tables")["name"])


def test_a_full_disk_is_named_and_nothing_is_lost(filled, tmp_path):
    full = Warehouse(tmp_path / "full.duckdb")
    filled.database.copy_to(full.database)
    (tmp_path / "out.xlsx").write_text("previous")
    done = subprocess.run(
        [sys.executable, "-B", "-c", FULL], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert ["the disk is full" in line for line in done.stdout.splitlines()] == [True] * 13, done
    assert contents(full) == contents(filled)
    assert (tmp_path / "out.xlsx").read_text() == "previous"
    assert {path.name for path in tmp_path.iterdir()} - {"full.duckdb.wal"} == {
        "full.duckdb",
        "out.xlsx",
    }
