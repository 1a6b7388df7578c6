"""Loading a ten-sheet workbook, and one and ten million sampled fish, as whole processes."""

import statistics
import sys
import tempfile
from pathlib import Path

import duckdb
import numpy as np
from measure import WEIRHOUSE, run, show
from openpyxl import Workbook

AGES = [f"{fresh}.{ocean}" for fresh in range(4) for ocean in range(1, 6)]
FISH = """
    select
        i as fish_id,
        strftime(make_date(1975 + i * 50 // $n, 6, 1) + (hash(i, 1) % 60)::int, '%-m/%-d/%Y')
            as date,
        'River ' || hash(i, 2) % 8 as location,
        'Sockeye' as species,
        ['male', 'female'][1 + (hash(i, 3) % 2)::int] as sex,
        420 + hash(i, 4) % 220 as length,
        1 + hash(i, 5) % 2 as fw_age,
        case when hash(i, 6) % 10 > 0 then 1 + hash(i, 7) % 3 end as sw_age,
        'Mid-eye to fork of tail' as measurement
    from range($n) as fish (i)
"""


def write_workbook(path):
    """Ten sheets of 70 broods and 20 ages, each under a title and a two-row header."""
    random = np.random.default_rng(1)
    book = Workbook(write_only=True)
    for number in range(10):
        sheet = book.create_sheet(f"River {number}")
        sheet.append([f"River {number} sockeye salmon brood table"])
        sheet.append(["Brood", None, "Age"])
        sheet.append(["year", "Escap.", *AGES, "Total"])
        for year in range(1950, 2020):
            spawners, *fish = random.lognormal(10, 1, len(AGES) + 1).tolist()
            sheet.append([year, spawners, *fish, sum(fish)])
    book.save(path)


def load_afresh(folder, *arguments):
    """Into a warehouse that does not exist yet, so its making is counted too."""
    warehouse = folder / "new.duckdb"
    warehouse.unlink(missing_ok=True)
    return run(*WEIRHOUSE, "load", *arguments, "--db", warehouse)


def load_fish(folder, count):
    path = folder / "fish.csv"
    duckdb.sql(FISH.replace("$n", str(count))).write_csv(str(path))
    measured = load_afresh(folder, "samples", path)
    with duckdb.connect(str(folder / "new.duckdb"), read_only=True) as connection:
        assert connection.execute("select sum(fish) from sampled_fish").fetchone() == (count,)
    return measured


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    write_workbook(folder / "broods.xlsx")
    times = [load_afresh(folder, "brood", folder / "broods.xlsx")[0] for _ in range(4)]
    show("ten-sheet workbook", statistics.median(times[1:]), 3)
    seconds, megabytes = load_fish(folder, 1_000_000)
    show("1 million sampled fish from CSV", seconds, 10)
    show("1 million sampled fish, memory", megabytes, 1500, "MB")
    if "--quick" not in sys.argv:
        longer, megabytes = load_fish(folder, 10_000_000)
        show(
            f"10 million ({longer:.0f} s, {megabytes:,.0f} MB) over 1 million",
            longer / seconds,
            12,
            "x",
        )
