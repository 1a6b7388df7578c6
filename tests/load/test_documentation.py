from pathlib import Path

from weirhouse import Warehouse
from weirhouse.load.formats import limits

PAGE = (Path(__file__).parents[2] / "docs" / "loading.md").read_text(encoding="utf-8")


def test_every_kind_is_documented_with_its_columns():
    rows = [f"| `{kind}` | {columns} |" for kind, _, columns in Warehouse.kinds().values]
    assert [row for row in rows if row not in PAGE] == []


def test_the_stated_limits_are_the_real_ones():
    sizes = (limits.FILE_BYTES, limits.WORKBOOK_BYTES, limits.UNPACKED_BYTES)
    stated = [f" {size // limits.MEGABYTE:,} MB" for size in sizes]
    stated += [
        f" {count:,} " for count in (limits.FILE_CELLS, limits.WORKBOOK_CELLS, limits.COLUMNS)
    ]
    assert [text for text in stated if text not in PAGE] == []
