"""What a template's author meets, and how a template's tables are set."""

import re
from pathlib import Path

import docx
import jinja2
import pypdf
import pytest

from weirhouse import Warehouse, WeirhouseError
from weirhouse.plan.report import ReportPlan
from weirhouse.report import figures
from weirhouse.report.composer import FUNCTIONS, new_environment
from weirhouse.report.document import write_documents
from weirhouse.report.styles import styles

CONTEXT = {
    "title": "Trial",
    "report": ReportPlan().model_dump(mode="json"),
    "summary": [{"stock": "River", "point": 5.0}],
}


def write(folder, source, *names):
    (folder / "trial.md.j2").write_text(source, encoding="utf-8")
    return write_documents("trial.md.j2", CONTEXT, [folder / name for name in names], folder)


def table(key, rows, heading="Year | Fish"):
    lines = "".join(f"| {key}{row} | {row} |\n" for row in range(rows))
    return f'{{% call table("{key}") %}}{key}{{% endcall %}}\n| {heading} |\n|:--|--:|\n{lines}\n'


@pytest.mark.parametrize(
    ("source", "offer"),
    [
        ("{{ summary[0].pont }}", 'column "pont". Did you mean "point"'),
        ("{{ summary[0].pont|count }}", 'column "pont". Did you mean "point"'),
        ('{{ summary|lookup("pont") }}', 'column "pont". Did you mean "point"'),
        ('{{ summary|where(stok="a") }}', 'column "stok". Did you mean "stock"'),
        ('{{ summary|selectattr("stok")|list }}', 'column "stok". Did you mean "stock"'),
        ("{{ sumary|length }}", 'variable "sumary". Did you mean "summary"'),
        ("{{ 5|estimat }}", 'filter "estimat". Did you mean "estimate"'),
        ("{{ summary.point }}", "Loop over its rows"),
    ],
)
def test_a_wrong_name_is_refused_with_the_nearest_right_one(tmp_path, source, offer):
    with pytest.raises(WeirhouseError, match=f"trial.md.j2, line 1: .*{offer}"):
        write(tmp_path, source, "a.html")


def test_every_styles_variables_are_listed_with_their_columns():
    listed = {style: Warehouse.variables(style).set_index("variable") for style in styles()}
    assert "point, lower, upper" in listed["leaflet"].at["summary", "columns"]
    assert "catch, escapement, run" in listed["season"].at["daily", "columns"]
    assert {"ratings", "year", "report"} <= set(listed["advisory"].index)


def test_every_filter_function_and_figure_is_documented():
    manual = (Path(__file__).parents[2] / "docs" / "templates.md").read_text(encoding="utf-8")
    plain = jinja2.Environment().filters
    ours = [name for name, each in new_environment().filters.items() if each is not plain.get(name)]
    named = set(re.findall(r"`(\w+)", manual))
    assert {*ours, *FUNCTIONS, *figures._figures()} - named == set()


def test_a_table_that_does_not_fit_floats_and_a_long_one_leaves_no_row_alone(tmp_path):
    wide = "W" * 40 + " | Fish"
    source = "# One\n\n" + "Before.\n\n" * 24 + table("a", 22, wide) + "After.\n\n"
    source += "More.\n\n" * 12 + "".join(
        table(key, rows, wide) for key, rows in (("b", 27), ("c", 95))
    )
    pages = [
        page.extract_text() for page in pypdf.PdfReader(*write(tmp_path, source, "a.pdf")).pages
    ]
    assert "After." in pages[0]
    assert "a0" in pages[1]
    assert "Trial" in pages[1], "the running header"
    for page in pages:
        for key in "bc":
            assert len(re.findall(rf"\b{key}\d+", page)) not in (1, 2)


def test_a_long_narrow_table_runs_in_columns_except_on_a_screen(tmp_path):
    sections = "".join(f"# Part {number}\n\nText.\n\n" for number in range(12))
    word, html = write(tmp_path, sections + table("a", 30), "a.docx", "a.html")
    [folded] = docx.Document(word).tables
    assert [cell.text for cell in folded.rows[1].cells if "a" in cell.text] == ["a0", "a10", "a20"]
    page = html.read_text(encoding="utf-8")
    assert page.count("<tr") == 31
    links = re.findall(r'href="#([\w-]+)"', page)
    assert len(links) == 12
    assert all(f'id="{link}"' in page for link in links)
