"""The app in Chromium: its first page, each screen with 51 stocks, and a workbook to a PDF."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from measure import public_data, show
from playwright.sync_api import sync_playwright
from stock_sets import many_stocks

from browsing import Visit, launch, serving

SCREENS = ["Load", "Stock", "Forecast", "Goals", "Season", "Publish", "SQL", "Start"]
WATCH = """title => new Promise(resolve => {
    const start = performance.now();
    document.addEventListener("drawn", () => resolve(performance.now() - start), {once: true});
    [...document.querySelectorAll(".nav-link")].find(tab => tab.textContent === title).click();
})"""


def peak_megabytes(process):
    """Only Linux tells this of a process that is still running."""
    status = Path(f"/proc/{process.pid}/status")
    lines = status.read_text().splitlines() if status.exists() else ["VmHWM: nan"]
    return next(float(line.split()[1]) / 1e3 for line in lines if line.startswith("VmHWM"))


with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
    browser = launch(playwright) or sys.exit("Skipped: there is no Chromium.")
    warehouse = many_stocks(folder)
    warehouse.goal()
    for stock, year in warehouse.sql_rows(
        "select stock, max(return_year) + 1 from annual_run group by stock"
    )[1]:
        warehouse.forecast(year, stock=stock)

    start = time.perf_counter()
    with serving(Path(folder) / "empty.duckdb") as process:
        tab = Visit(browser, process.link)
        show("The first page, of an empty warehouse", tab.shown_at - start, 3)
        tab.upload(public_data() / "as_saved" / "westward brood tables.xlsx")
        tab.choose("Which is so?", "All are sockeye")
        for button in ("Load it", "Next: Forecast", "Forecast 2017", "Next: Publish"):
            tab.press(button)
        tab.download("Download PDF").path()
        show(
            f"A ten-sheet workbook to a PDF, in {tab.clicks} clicks",
            time.perf_counter() - start,
            60,
        )
        tab.page.close()

    start = time.perf_counter()
    with serving(warehouse.path) as process:
        tab = Visit(browser, process.link)
        show("The first page, of 51 stocks", tab.shown_at - start, 3)
        times = {title: [] for title in SCREENS}
        for title in SCREENS * 3:
            start = time.perf_counter()
            drawn = tab.page.evaluate(WATCH, title) / 1000
            tab.settle()
            assert title != "Forecast" or "How large the run may be" in tab.text
            times[title].append((drawn, time.perf_counter() - start))
        for title, ((first, whole), *later) in times.items():
            again = statistics.mean(drawn for drawn, _ in later)
            show(f"{title} (again: {again:.2f} s; with its slow parts: {whole:.2f} s)", first, 1)
        show("Memory", peak_megabytes(process), 700, "MB")
        assert not tab.faults, tab.faults
