"""Reconstructing, reporting and updating one season, in the warehouse of `scale.py`.

Each figure is the processor time of a whole command.
"""

import os
import tempfile
from pathlib import Path

from measure import WEIRHOUSE, run, show

PLAN = """
[[season.split]]
stocks = ["River 491", "River 492"]
methods = { name = "logistic", midpoint = 190, slope = 0.2, reason = "Made up" }
"""

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    (folder / "plan.toml").write_text(PLAN, encoding="utf-8")
    database = ("--db", folder / "scale.duckdb")
    run(*WEIRHOUSE, "sql", Path(__file__).with_name("scale.sql"), "--write", *database)
    for target, command, *options in (
        (5, "reconstruct", "--year", 2015, "--plan", folder / "plan.toml", "--replace"),
        (12.5, "report", "--year", 2015, "--season", "--out", folder / "season.html"),
        (1.5, "inseason", "--date", "2015-07-10"),
    ):
        start = sum(os.times()[:4])
        run(*WEIRHOUSE, command, "--fishery", "Fishery 50", *options, *database)
        show(f"{command}, one season", sum(os.times()[:4]) - start, target)
