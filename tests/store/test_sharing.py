"""One file among threads and processes."""

import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest

from examples import load_returns
from weirhouse import Warehouse, WeirhouseError
from weirhouse.store import Database, Interrupted, database

ENDLESS = "select sum(a.range * b.range) from range(1000000) a, range(1000000) b"
posix = pytest.mark.skipif(os.name != "posix", reason="Windows locks belong to a handle")


def is_locked(path):
    """Whether another process is refused the lock that DuckDB takes to write."""
    code = "import fcntl, sys; fcntl.lockf(open(sys.argv[1], 'r+'), fcntl.LOCK_EX | fcntl.LOCK_NB)"
    done = subprocess.run([sys.executable, "-S", "-c", code, path], capture_output=True)
    return b"BlockingIOError" in done.stderr


def link(warehouse, name):
    (path := warehouse.path.with_name(name)).hardlink_to(warehouse.path)
    return path


@posix
@pytest.mark.parametrize("name", [None, "other.duckdb"])
def test_a_callers_own_connection_keeps_its_lock(name, warehouse, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.05)
    other = Warehouse(link(warehouse, name) if name else warehouse.path)
    with duckdb.connect(str(warehouse.path)):
        with pytest.raises(WeirhouseError, match="in use"):
            other.sql("select 1")
        assert is_locked(warehouse.path)
    assert not is_locked(warehouse.path)


@posix
@pytest.mark.parametrize(
    "misuse",
    [
        lambda w: w.load("returns", w.path),
        lambda w: w.load("returns", link(w, "returns.csv")),
        lambda w: w.load(link(w, "backup.xlsx")),
        lambda w: w.sql(link(w, "query.sql")),
        lambda w: w.forecast(2020, plan=link(w, "plan.toml")),
        lambda w: w.export("stock", link(w, "out.csv")),
        lambda w: w.export("all", link(w, "out.xlsx")),
    ],
)
def test_the_warehouse_named_as_another_file_is_refused_and_stays_locked(misuse, warehouse):
    with warehouse.database.read():
        with pytest.raises(WeirhouseError, match=r"is a warehouse|not a folder"):
            misuse(warehouse)
        assert is_locked(warehouse.path)


@posix
def test_a_copy_and_a_second_reader_keep_the_lock(filled, tmp_path):
    copy = Warehouse(tmp_path / "copy.duckdb")
    with filled.database.read():
        filled.database.copy_to(copy.database)
        assert is_locked(filled.path)
    assert copy.sql_rows("from stock") == filled.sql_rows("from stock")


def test_a_copy_does_not_replace_a_warehouse_in_use(filled, warehouse, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.05)
    with duckdb.connect(str(warehouse.path)), pytest.raises(WeirhouseError, match="in use"):
        filled.database.copy_to(warehouse.database)
    assert warehouse.sql("from stock").empty


def test_a_river_named_duck_is_not_taken_for_a_database(warehouse, tmp_path):
    (tmp_path / "query.sql").write_text("select 'DUCK CREEK' as river")
    assert warehouse.sql(tmp_path / "query.sql")["river"].item() == "DUCK CREEK"


@pytest.mark.parametrize("is_shared", [True, False])
def test_eight_threads_load_while_two_read(is_shared, tmp_path):
    (tmp_path / "below").mkdir()
    spellings = [tmp_path / "new.duckdb", tmp_path / "below" / ".." / "new.duckdb"]
    if os.name == "posix":
        spellings.append(tmp_path / "link.duckdb")
        spellings[-1].symlink_to(spellings[0])
    first, loaded = Warehouse(spellings[0]), threading.Event()

    def opened(number):
        return first if is_shared else Warehouse(spellings[number % len(spellings)])

    def read(number):
        while not loaded.wait(0.001):
            if first.path.exists():
                assert opened(number).sql_rows("select count(*) % 3 from stock_return")[1] == [(0,)]

    def load(number):
        load_returns(opened(number), {"1.3": [1, 2, 3]}, stock=f"River {number}")

    with ThreadPoolExecutor(10) as threads:
        readers = [threads.submit(read, number) for number in range(2)]
        try:
            list(threads.map(load, range(8)))
        finally:
            loaded.set()
        for reader in readers:
            reader.result()
    ids = first.sql_rows("select stock_id, fishery_id, load_id from stock order by all")[1]
    assert ids == [(number,) * 3 for number in range(1, 9)]
    assert len(first.sql("from stock_return")) == 24


def test_a_waiting_writer_goes_before_later_readers_but_not_a_nested_one(warehouse):
    count = "select count(*) from duckdb_tables() where table_name = 'mine'"
    with ThreadPoolExecutor(2) as threads:
        with warehouse.database.read():
            threads.submit(warehouse.sql_rows, "create table mine (a integer)", write=True)
            time.sleep(0.3)
            later = threads.submit(Warehouse(link(warehouse, "b.duckdb")).sql_rows, count)
            time.sleep(0.1)
            assert warehouse.sql_rows(count)[1] == [(0,)]
        assert later.result()[1] == [(1,)]


def test_a_write_within_a_read_fails_instead_of_hanging(warehouse):
    with warehouse.database.read(), pytest.raises(RuntimeError, match="wait for ever"):
        warehouse.sql("create table mine (a integer)", write=True)


def test_overlapping_readers_let_another_process_write(warehouse, command):
    written = threading.Event()

    def read(delay):
        time.sleep(delay)
        while not written.is_set():
            with warehouse.database.read():
                time.sleep(0.3)

    with ThreadPoolExecutor(3) as threads:
        readers = threads.map(read, [0, 0.1, 0.2])
        done = command("sql", "create table mine (a integer)", "--write")
        written.set()
        list(readers)
    assert done.returncode == 0, done.stderr
    assert [path.name for path in warehouse.path.parent.iterdir()] == ["test.duckdb"]


def interrupted(database, job):
    while not job.done():
        time.sleep(0.2)
        database.interrupt()
    return isinstance(job.exception(), Interrupted)


def test_an_interrupted_write_is_rolled_back_and_the_file_is_free(warehouse):
    with ThreadPoolExecutor() as threads:
        job = threads.submit(warehouse.sql, f"create table mine (a int); {ENDLESS}", write=True)
        assert interrupted(warehouse.database, job)
    assert "mine" not in set(warehouse.sql("show tables")["name"])


def test_interrupting_one_request_leaves_the_others(warehouse, tmp_path):
    with ThreadPoolExecutor() as threads, warehouse.database.read() as connection:
        for other in (Warehouse(warehouse.path), Warehouse(tmp_path / "none.duckdb")):
            assert interrupted(other.database, threads.submit(other.sql, ENDLESS))
        waiting = Warehouse(warehouse.path)
        assert interrupted(waiting.database, threads.submit(waiting.sql, "select 1", write=True))
        assert connection.execute("select 1").fetchall() == [(1,)]


def test_a_retired_database_takes_no_more_work(warehouse):
    retired = Database(warehouse.path)
    retired.retire()
    with pytest.raises(Interrupted), retired.read():
        pass
