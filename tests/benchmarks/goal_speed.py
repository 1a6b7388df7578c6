"""The speed of goal analyses, and the room that they take."""

import statistics
import tempfile
import time

from measure import WEIRHOUSE, public_data, run, show
from stock_sets import many_stocks

from weirhouse import Call, Warehouse
from weirhouse.goals.analysis import read_subjects
from weirhouse.goals.curve import fit_curve
from weirhouse.goals.registry import Models
from weirhouse.plan.plan import Plan


def median_seconds(work):
    times = []
    for _ in range(8):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def one_stock(folder):
    warehouse = Warehouse(f"{folder}/one.duckdb")
    warehouse.load("recruits", public_data() / "assessment/goal_inputs.csv", species="sockeye")
    with warehouse.database.read() as connection:
        [subject] = read_subjects(connection, Plan(), {"stock": "Igushik"}, {})
    model = Models().make("ricker_ar1", {})
    seconds = median_seconds(lambda: fit_curve(subject, model))
    show("An AR(1) fit of 100,000 draws, with reference points and scores", seconds, 0.25)
    seconds = median_seconds(lambda: warehouse.goal("Igushik"))
    show("The same through Warehouse.goal, read and stored", seconds, 1)


def every_stock(folder):
    warehouse = many_stocks(folder)
    before = warehouse.path.stat().st_size
    seconds, megabytes = run(*WEIRHOUSE, "goal", "--db", warehouse.path)
    [(fits,)] = warehouse.sql_rows("select count(*) from goal_fit")[1]
    show(f"weirhouse goal, 51 stocks ({fits} fitted)", seconds, 20)
    show("  its memory", megabytes, 1000, "MB")
    show("  added to the file", (warehouse.path.stat().st_size - before) / 1e6, 20, "MB")
    seconds, megabytes = run(*WEIRHOUSE, "sql", "from yield_profile", "--db", warehouse.path)
    show("Every stock's yield_profile", seconds, 20)
    show("  its memory", megabytes, 1000, "MB")
    query = "from yield_profile where stock = 'Black Lake'"
    show("One stock's yield_profile", median_seconds(lambda: warehouse.sql(query)), 1)
    seconds = median_seconds(lambda: warehouse.goal_chances(3e5, 5e5, "Black Lake"))
    show("A range's chances, by goal_chances", seconds, 0.25)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, Call(quiet=True):
        one_stock(scratch)
        every_stock(scratch)
