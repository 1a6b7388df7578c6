"""Writes the fixture of the newest format. Run it until that format is released, never after."""

import gzip
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2]))

from filled import fill
from weirhouse import Warehouse
from weirhouse.store.schema import newest_format

with tempfile.TemporaryDirectory() as folder:
    warehouse = fill(Warehouse(Path(folder) / "fixture.duckdb"))
    warehouse.sql("create table broods_as_written as from brood_summary", write=True)
    target = Path(__file__).with_name(f"format_{newest_format()}.duckdb.gz")
    target.write_bytes(gzip.compress(warehouse.path.read_bytes(), mtime=0))
    print(f"Wrote {target}.")
