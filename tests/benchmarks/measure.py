"""Timing for the benchmarks, which are scripts: `python tests/benchmarks/NAME.py`."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

WEIRHOUSE = [sys.executable, "-m", "weirhouse"]


def run(*command):
    """Seconds and peak megabytes of a whole process. Windows does not report the memory."""
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen([*map(str, command)], stdout=subprocess.DEVNULL, stderr=errors)
        megabytes = float("nan")
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        if process.wait():
            errors.seek(0)
            sys.exit(errors.read().decode(errors="replace"))
    return time.perf_counter() - start, megabytes


def median_run(*command, times=5):
    """The median time and the largest memory, after one run that warms the caches."""
    results = [run(*command) for _ in range(times + 1)][1:]
    return statistics.median(seconds for seconds, _ in results), max(mb for _, mb in results)


def show(what, measured, target, unit="s"):
    verdict = "met" if measured <= target else "MISSED"
    print(f"{what:<66} {measured:>9.2f} {unit:<3} target {target:g} {unit}: {verdict}", flush=True)


def public_data():
    folder = os.environ.get("WEIRHOUSE_PUBLIC_DATA")
    if not folder:
        print("Skipped: WEIRHOUSE_PUBLIC_DATA does not name the folder of public data.")
        sys.exit(0)
    return Path(folder)
