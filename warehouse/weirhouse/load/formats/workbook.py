"""Excel workbooks, new and old. An error such as #DIV/0! stays visible as its text."""

from __future__ import annotations

import io
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from weirhouse.errors import WeirhouseError, choose
from weirhouse.findings import Findings
from weirhouse.load.formats import limits
from weirhouse.load.formats.grid import Grid, as_text, column_number
from weirhouse.load.formats.rich_text import xls_spelling, xlsx_spellings
from weirhouse.load.options import Options

FILLED_CELL = re.compile(rb"""[<:]c\s[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>""")
ERROR_OR_BARE_FORMULA = re.compile(rb"""\bt=["']e["']|f>\s*(<(\w+:)?v\s*/>|<v></v>|</(\w+:)?c>)""")
FROM_1904 = re.compile(rb"""date1904=["'](1|true)""")
UNCALCULATED = "#UNCALCULATED!"


def read_xlsx(path: Path, shown_as: str, options: Options, findings: Findings) -> list[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        with zipfile.ZipFile(path) as archive, path.open("rb") as file:
            unpacked = sum(member.file_size for member in archive.infolist())
            limits.check_bytes(shown_as, unpacked, limits.UNPACKED_BYTES, "unpacks to")
            if damaged := archive.testzip():  # Also proves that the sizes above are true.
                raise zipfile.BadZipFile(f"{damaged} is damaged")
            parts, listing = _sheet_parts(archive), archive.read("xl/workbook.xml")
            book = CalamineWorkbook.from_filelike(file)
            shown = {
                sheet.name: sheet.visible == SheetVisibleEnum.Visible
                for sheet in book.sheets_metadata
                if sheet.name in parts
            }
            texts = [name for name in archive.namelist() if name.endswith("sharedStrings.xml")]
            shared = xlsx_spellings(archive.read(texts[0])) if texts else {}
            grids, cells = [], 0
            for name in _wanted(shown_as, shown, options, findings):
                grid, xml = Grid(shown_as, name), archive.read(parts[name])
                grid.epoch = "excel-1904" if FROM_1904.search(listing) else "excel"
                height, width = _extent(xml)
                cells += height * width
                limits.check_cells(grid.name, cells, width, limits.WORKBOOK_CELLS)
                sheet = book.get_sheet_by_name(name)
                rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
                if looks := shared | xlsx_spellings(xml):
                    rows = [[_respelt(cell, looks) for cell in row] for row in rows]
                _fill(grid, rows, dict(_errors(xml)))
                for first, last in sheet.merged_cell_ranges or ():
                    grid.merge(*first, *last)
                grids.append(grid)
            return grids
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        ElementTree.ParseError,
        KeyError,
        EOFError,
        RuntimeError,
    ) as error:
        raise _unreadable(shown_as, error) from error


def read_xls(path: Path, shown_as: str, options: Options, findings: Findings) -> list[Grid]:
    import xlrd
    from xlrd.compdoc import CompDocError

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 1e6:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    try:
        book = xlrd.open_workbook(
            file_contents=path.read_bytes(),
            formatting_info=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
    except (xlrd.XLRDError, CompDocError, struct.error, LookupError, AssertionError) as error:
        raise _unreadable(shown_as, error) from error
    grids, cells = [], 0
    shown = {sheet.name: not sheet.visibility for sheet in book.sheets()}
    for name in _wanted(shown_as, shown, options, findings):
        grid, sheet = Grid(shown_as, name), book.sheet_by_name(name)
        grid.epoch = "excel-1904" if book.datemode else "excel"
        cells += sheet.nrows * sheet.ncols
        limits.check_cells(grid.name, cells, sheet.ncols, limits.WORKBOOK_CELLS)
        respelt = {
            place: xls_spelling(sheet.cell_value(*place), starts, book.font_list)
            for place, starts in sheet.rich_text_runlist_map.items()
        }
        _fill(grid, [[*map(value, row)] for row in sheet.get_rows()], respelt)
        for top, bottom, left, right in sheet.merged_cells:
            grid.merge(top, left, bottom - 1, right - 1)
        grids.append(grid)
    return grids


def _unreadable(shown_as: str, error: Exception) -> WeirhouseError:
    return WeirhouseError(
        f"{shown_as} cannot be read as an Excel workbook ({error}). It may be damaged, or have a "
        "password. Open it in a spreadsheet and save it as .xlsx."
    )


def _wanted(
    shown_as: str, shown: Mapping[str, bool], options: Options, findings: Findings
) -> list[str]:
    if options.sheet:
        names = {name.strip(): name for name in shown}
        return [names[choose("sheet", name.strip(), names)] for name in options.sheet]
    for name in shown:
        if not shown[name]:
            findings.note(f'{shown_as}: skipped the hidden sheet "{name}". --sheet loads it.')
    return [name for name in shown if shown[name]]


def _respelt(cell: Any, looks: Mapping[str, str]) -> Any:
    return looks.get(cell.strip(), cell) if isinstance(cell, str) else cell


def _fill(grid: Grid, rows: list[list[Any]], amended: Mapping[tuple[int, int], str]) -> None:
    for (row, column), text in amended.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    grid.add([[*map(as_text, row)] for row in rows])


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """The member of the archive that holds each worksheet."""
    targets = {
        link.get("Id"): link.get("Target", "")
        for link in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        if link.get("Type", "").endswith("/worksheet")
    }
    return {
        sheet.attrib["name"]: "xl/" + targets[link].removeprefix("/").removeprefix("xl/")
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id") and link in targets
    }


def _extent(xml: bytes) -> tuple[int, int]:
    """Rows and columns up to the last filled cell, all of which the reader would allocate."""
    rows, columns = set(), set()
    for cell in FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        rows.add(cell[2])
    width = max((column_number(name.decode()) + 1 for name in columns), default=0)
    return max(map(int, rows), default=0), width


def _errors(xml: bytes) -> Iterator[tuple[tuple[int, int], str]]:
    """Errors, and formulas saved without a result. calamine gives both as empty cells."""
    if not ERROR_OR_BARE_FORMULA.search(xml):
        return
    row = -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.rpartition("}")[2] != "row":
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            address = cell.get("r", "").rstrip("0123456789")
            column = column_number(address) if address else column + 1
            result = cell.findtext("{*}v")
            if cell.get("t") == "e":
                yield (row, column), result or "#ERROR!"
            elif not result and cell.get("t") != "str" and cell.find("{*}f") is not None:
                yield (row, column), UNCALCULATED
        element.clear()
