import zipfile
from datetime import date

import duckdb
import pandas as pd
import pytest
import xlwt
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from weirhouse import WeirhouseError
from weirhouse.load.formats import delimited, limits

TEXT = "stock,species,brood_year,spawners\nRivière,sockeye,2000,1234.5\n"
FRAME = pd.DataFrame(
    {"stock": ["Rivière"], "species": ["sockeye"], "brood_year": [2000], "spawners": [1234.5]}
)


@pytest.fixture
def spawners(reading):
    return lambda path, **options: reading("spawners", path, **options).values(
        "stock", of="spawners"
    )


def write_xls(path, rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Karluk")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell == "#DIV/0!":
                sheet.row(number).set_cell_error(column, cell)
            else:
                style = xlwt.easyxf(num_format_str="D-MMM" if isinstance(cell, date) else "General")
                sheet.write(number, column, cell, style)
    book.save(path)
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("separator", ",\t;|")
def test_text_is_read_in_each_encoding_with_each_separator(spawners, csv, encoding, separator):
    path = csv(TEXT.replace(",", separator).replace("\n", "\r\n"), encoding=encoding)
    assert spawners(path) == {"Rivière": 1234.5}


def test_another_code_page_must_be_named(spawners, csv):
    path = csv(TEXT.replace("Rivière", "Озерная"), encoding="cp1251")
    with pytest.raises(WeirhouseError, match=r"line 2.*--encoding"):
        spawners(path)
    assert spawners(path, encoding="cp1251") == {"Озерная": 1234.5}


def test_frames_parquet_and_both_excel_formats_agree(spawners, tmp_path):
    duckdb.from_df(FRAME).write_parquet(str(tmp_path / "a[1].parquet"))
    FRAME.to_excel(tmp_path / "misnamed.xls", index=False, engine="openpyxl")
    write_xls(tmp_path / "old.xls", [list(FRAME), *FRAME.values.tolist()])
    for source in (FRAME, FRAME.set_index("brood_year"), *tmp_path.iterdir()):
        assert spawners(source) == {"Rivière": 1234.5}


def test_an_old_workbook_shows_its_errors_and_its_dates(reading, tmp_path):
    rows = [["Date", "Count"], [date(2019, 6, 14), 5], [date(2019, 6, 15), "#DIV/0!"]]
    path = write_xls(tmp_path / "old.xls", rows)
    with pytest.raises(WeirhouseError, match="cell B3: #DIV/0! is a spreadsheet error"):
        reading("daily", path, species="coho")
    read = reading("daily", path, species="coho", missing="#DIV/0!")
    assert read.values("site", "date") == {("Karluk", "2019-06-14"): 5}


def test_raised_footnotes_and_lowered_ages_are_not_joined_to_their_numbers(reading, xlsx, tmp_path):
    def shifted(text, mark, way):
        return CellRichText(text, TextBlock(InlineFont(vertAlign=way), mark))

    header = ["BY", shifted("Escapement", "2", "superscript"), shifted("5", "2", "subscript")]
    new = xlsx({"Karluk": [header, [2000, shifted("12345", "1", "superscript"), 6]]})
    old = xlwt.Workbook()
    sheet = old.add_sheet("Karluk")
    for place, cell in {(0, 0): "BY", (0, 1): "S", (0, 2): 1.3, (1, 0): 2000, (1, 2): 6}.items():
        sheet.write(*place, cell)
    sheet.write_rich_text(1, 1, ["12345", ("1", xlwt.easyfont("escapement superscript"))])
    old.save(tmp_path / "old.xls")
    for path in (new, tmp_path / "old.xls"):
        read = reading("brood", path, species="sockeye")
        assert read.broods == {(2000, "spawners"): 12345, (2005, "1.3"): 6}


def test_a_typed_number_is_never_taken_for_grouped_digits(spawners):
    assert spawners(FRAME.assign(spawners=1.234)) == {"Rivière": 1.234}


def test_text_that_an_export_guarded_reads_back(spawners, csv):
    assert spawners(csv(TEXT.replace("Rivière", "'=Creek"))) == {"=Creek": 1234.5}


def test_a_long_file_keeps_its_line_numbers_across_blocks(reading, csv, monkeypatch):
    monkeypatch.setattr(delimited, "FIRST_CHARACTERS", 40)
    monkeypatch.setattr(delimited, "BLOCK_CHARACTERS", 40)
    lines = [f"{year},{year},x" for year in range(1950, 2000)]
    lines[10], lines[20], lines[21] = "", '1970,"1,970","a\n\n\n\nb"', "1971,1971"
    named = {"stock": "A", "species": "coho"}
    read = reading("spawners", csv("\n".join(["BY,S,note", *lines])), **named)
    assert read.values("brood_year", of="spawners") == {
        y: y for y in range(1950, 2000) if y != 1960
    }
    lines[30], lines[40] = "1980,1,980,x", "1990,-1,x"
    with pytest.raises(WeirhouseError, match=r"line 32: it has 4 fields(.|\n)*cell B42"):
        reading("spawners", csv("\n".join(["BY,S,note", *lines])), **named)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04 cut short", "cannot be read as an Excel workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "cannot be read as an Excel workbook"),
        (b"PAR1 cut short", "not a whole Parquet file"),
        (b"<html><table>", "is not a CSV file"),
    ],
)
def test_a_damaged_file_is_refused(spawners, tmp_path, content, message):
    (tmp_path / "file.xls").write_bytes(content)
    with pytest.raises(WeirhouseError, match=message):
        spawners(tmp_path / "file.xls")


def test_a_stray_far_cell_is_refused_before_the_sheet_is_laid_out(spawners, tmp_path):
    book = Workbook()
    book.active["A1"], book.active["ZZ1000000"] = "BY", 1
    book.save(tmp_path / "far.xlsx")
    with pytest.raises(WeirhouseError, match="702,000,000 cells, and the limit is 20,000,000"):
        spawners(tmp_path / "far.xlsx")


def test_sizes_past_the_limits_are_refused(spawners, csv, xlsx, monkeypatch):
    with pytest.raises(WeirhouseError, match="2,001 columns"):
        spawners(csv("," * 2000))
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.MEGABYTE)
    with zipfile.ZipFile(book := xlsx({"A": "BY|S"}), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 3 * limits.MEGABYTE)
    with pytest.raises(WeirhouseError, match="unpacks to 3 MB, and the limit is 1 MB"):
        spawners(book)
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    with pytest.raises(WeirhouseError, match="the limit is"):
        spawners(csv(TEXT))
