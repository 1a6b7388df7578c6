"""The daily views over 70 seasons and a million sampled fish, and the Chignik 1978 study."""

import logging
import os
import statistics
import tempfile
import time
from pathlib import Path

from measure import show

from weirhouse import Warehouse
from weirhouse.resources import shipped

logging.disable(logging.WARNING)

SEVENTY_SEASONS = """
insert into fishery values (1, 'Bay', 1);
insert into site by name
select i as site_id, 1 as fishery_id, 'Site ' || i as name, i - 2 as days_to_reference,
    if(i = 0, 'escapement', 'catch') as kind, 1 as load_id
from range(10) as sites (i);
insert into daily_count by name
select site_id, 'sockeye' as species, make_date(y, 6, 1) + d::integer as date,
    hash(site_id, y, d) % 20000 as fish, 1 as load_id
from site, range(1955, 2025) as years (y), range(120) as days (d);
insert into sample by name
select (y - 1955) * 40 + d as sample_id, 2 as site_id, 'sockeye' as species, y as year,
    make_date(y, 6, 1) + 3 * d::integer as date, 1 as load_id
from range(1955, 2025) as years (y), range(40) as days (d);
insert into sampled_fish by name
select i % 2800 as sample_id, concat(hash(i) % 3 + 1, '.', hash(i, 1) % 4 + 1) as age, 1 as fish,
    1 as load_id
from range(1000000) as fishes (i);
"""


def cpu():
    return sum(os.times()[:4])


def median_seconds(warehouse, view):
    """From opening the file to a frame of every row."""
    times = []
    for _ in range(6):
        start = time.perf_counter()
        warehouse.sql(f"from {view}")
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    bay = Warehouse(folder / "bay.duckdb")
    with bay.database.write() as connection:
        connection.execute(SEVENTY_SEASONS)
    show("adjusted_daily_run, 70 seasons", median_seconds(bay, "adjusted_daily_run"), 0.2)
    seconds = median_seconds(bay, "daily_age_composition")
    show("daily_age_composition, 70 seasons and 1 million fish", seconds, 2)

    start = cpu()
    chignik = Warehouse(folder / "chignik.duckdb")
    chignik.load(shipped("data") / "chignik_1978")
    chignik.reconstruct("Chignik", 1978)
    chignik.season_report("Chignik", 1978, [folder / f"r.{end}" for end in ("html", "pdf", "docx")])
    show("Chignik 1978: load, reconstruct and three reports, processor time", cpu() - start, 8)
