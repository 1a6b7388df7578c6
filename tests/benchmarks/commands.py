"""Start-up, a planned forecast and the demo, each as a whole process."""

import sys
import tempfile
from pathlib import Path

from measure import WEIRHOUSE, median_run, run, show

with tempfile.TemporaryDirectory() as folder:
    seconds, megabytes = run(*WEIRHOUSE, "demo", folder)
    show("demo", seconds, 40)
    show("demo, memory", megabytes, 1000, "MB")
    inlet = ["--db", Path(folder) / "cook_inlet_1997.duckdb"]
    bare, _ = median_run(sys.executable, "-c", "import duckdb", times=9)
    query, _ = median_run(*WEIRHOUSE, "sql", "select 1", *inlet, times=9)
    show(f'sql "select 1" ({query:.2f} s) over import duckdb ({bare:.2f} s)', query / bare, 3, "x")
    seconds, _ = median_run(*WEIRHOUSE, "forecast", "--year", 1997, "--plan", "as_written", *inlet)
    show("Cook Inlet forecast with cross-validation", seconds, 2)
