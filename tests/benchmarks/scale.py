"""A brood table and every view, at 1,000 stocks, 2 million daily counts and 10 million fish.

Names of views as arguments time only those. Each view is computed, with all its rows and columns,
in a process of its own.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from measure import run, show

from weirhouse import Warehouse
from weirhouse.store.schema import view_sources

IN_FULL = """
import sys, duckdb
duckdb.connect(sys.argv[1], read_only=True).execute(f"create temp table t as from {sys.argv[2]}")
"""
GENERATE = (sys.executable, "-m", "weirhouse", "sql", Path(__file__).with_suffix(".sql"), "--write")


def median_seconds(call):
    """After one call that pays for the imports."""
    times = []
    for _ in range(8):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


with tempfile.TemporaryDirectory() as folder:
    warehouse = Warehouse(Path(folder) / "scale.duckdb")
    run(*GENERATE, "--db", warehouse.path)
    for table in ("stock", "stock_return", "daily_count", "sampled_fish", "forecast_row"):
        print(f"{table}: {warehouse.sql(f'select count(*) from {table}').iat[0, 0]:,} rows")
    query = "from brood_summary where stock = 'River 500'"
    show("One stock's brood table", median_seconds(lambda: warehouse.brood_table("River 500")), 0.2)
    show("One stock's rows of brood_summary", median_seconds(lambda: warehouse.sql(query)), 0.2)
    views = sys.argv[1:] or sorted(view_sources())
    results = {view: run(sys.executable, "-c", IN_FULL, warehouse.path, view) for view in views}
    for view, (seconds, megabytes) in sorted(results.items(), key=lambda item: -item[1][0]):
        show(f"{view} ({megabytes:,.0f} MB)", seconds, 10)
    largest = max(results, key=lambda view: results[view][1])
    show(f"Most memory: {largest}", results[largest][1], 4000, "MB")
