"""An advisory for nine rivers, a PDF leaflet for 100 stocks, and how full the demo's pages are.

The last needs `pdftoppm`.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measure import WEIRHOUSE, median_run, run, show
from PIL import Image

from weirhouse import Warehouse

sys.path.append(str(Path(__file__).parents[1]))
from examples import river

MARGIN, TEXT = 1 / 11, 9 / 11  # Of a page's height.


def fishery(path, stocks):
    warehouse = Warehouse(path)
    rivers = [river(seed, f"River {seed}") for seed in range(stocks)]
    for kind, frames in zip(("returns", "spawners"), zip(*rivers, strict=True), strict=True):
        warehouse.load(kind, pd.concat(frames))
    warehouse.forecast(2010)
    return [*WEIRHOUSE, "report", "--db", path, "--out", path.with_suffix(".pdf")]


def fullness(pdf):
    """How far down its text area the ink of each page goes, less the cover and the last page."""
    subprocess.run(["pdftoppm", "-gray", "-r", "30", pdf, pdf.with_suffix("")], check=True)
    for page in sorted(pdf.parent.glob(f"{pdf.stem}-*.pgm"))[1:-1]:
        pixels = np.asarray(Image.open(page))
        area = pixels[round(MARGIN * len(pixels)) : round((MARGIN + TEXT) * len(pixels))]
        yield np.flatnonzero(area.min(axis=1) < 250).max() / len(area)


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    seconds, _ = median_run(*fishery(folder / "nine.duckdb", 9), "--style", "advisory")
    show("PDF advisory, nine rivers", seconds, 3)

    command = fishery(folder / "hundred.duckdb", 100)
    before = sum(os.times()[2:4])
    _, megabytes = run(*command)
    show("PDF leaflet, 100 stocks, processor time", sum(os.times()[2:4]) - before, 15)
    show("PDF leaflet, 100 stocks, memory", megabytes, 1000, "MB")

    run(*WEIRHOUSE, "demo", folder / "demo")
    pages = [full for pdf in sorted((folder / "demo").glob("*.pdf")) for full in fullness(pdf)]
    show(
        f"Of the demo's {len(pages)} inner pages, under 70% full",
        sum(f < 0.7 for f in pages),
        4,
        "",
    )
