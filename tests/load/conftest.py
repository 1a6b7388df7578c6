import re

import pytest
from openpyxl import Workbook

from weirhouse.load.examine import examine
from weirhouse.load.kind import all_kinds
from weirhouse.load.options import Options


class Reading:
    """A file's checked rows and what was said of them, without the cost of a warehouse."""

    def __init__(self, kind, path, **options):
        file = examine(None, all_kinds()[kind], path, Options(**options))
        source, self.rows, self.layout_text = file.source, file.rows, file.layout_text
        source.findings.refuse_problems()
        source.findings.say()
        self.said = "\n".join(source.findings.said)
        self.warnings = "\n".join(text for text in source.findings.said if "Warning" in text)

    def values(self, *keys, of="fish"):
        """`{(key, ...): value}`, with dates as text."""
        keyed = self.rows.dropna(subset=of).astype({key: str for key in keys if key == "date"})
        return keyed.set_index(list(keys))[of].to_dict()

    @property
    def broods(self):
        """`{(year, age): fish}`; the year is the return year, or that of the spawners."""
        return self.values("year", "age")


@pytest.fixture(scope="session")
def reading():
    return Reading


@pytest.fixture
def csv(tmp_path):
    """Writes text, less its indentation, to a file."""

    def write(text, name="table.csv", encoding="utf-8"):
        lines = re.sub(r"(?m)^ +", "", text.lstrip("\n"))
        (tmp_path / name).write_bytes(lines.encode(encoding))
        return tmp_path / name

    return write


@pytest.fixture
def xlsx(tmp_path):
    """Writes `{sheet: rows}` as a workbook. A row is a list, or text with | between cells."""

    def typed(cell):
        return float(cell) if re.fullmatch(r"-?\d+(\.\d+)?", cell) else cell or None

    def write(sheets, merged=(), name="book.xlsx"):
        book = Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows.lstrip("\n").splitlines() if isinstance(rows, str) else rows:
                is_text = isinstance(row, str)
                sheet.append([typed(cell.strip()) for cell in row.split("|")] if is_text else row)
            for cells in merged:
                sheet.merge_cells(cells)
        book.save(tmp_path / name)
        return tmp_path / name

    return write


@pytest.fixture
def brood(csv):
    """Reads text as the brood table of one sockeye stock."""

    def read(text, kind="brood", **options):
        return Reading(kind, csv(text), **{"stock": "River", "species": "sockeye", **options})

    return read
