"""Layouts are saved, edited, remembered and previewed."""

import pytest

from weirhouse import WeirhouseError
from weirhouse.load.options import Options
from weirhouse.load.preview import likely_kinds

SITE = {"site": "Weir", "species": "coho"}
GRID = "Date,2018,Mean\n6/14,4,4\n6/15,6,6\nTotal,10,10"
ODD = "When,Q1,Q2\n2019-06-14,4,1\n2019-06-15,6,2"


def test_a_layout_says_what_detection_cannot_work_out_even_with_no_header(reading, csv):
    layout = """
        [[table]]
        header_row = 0
        set = { stock = "River", species = "chum" }
        columns = [
          { role = "brood_year" },
          { role = "spawners", units = "thousands" },
          { role = "fish", age = "0.3" },
          { role = "fish", age = "0.3" },
        ]"""
    read = reading("brood", csv("2000,1.5,60,7\n2001,2,80,9"), layout=layout)
    assert (read.broods[2000, "spawners"], read.broods[2005, "0.3"]) == (1_500, 89)


def test_a_layout_follows_a_grid_that_gains_a_title_a_year_and_a_day(reading, csv):
    layout = reading("daily", csv(GRID), **SITE).layout_text
    grown = "Counts\n\nDate,2018,2019,Mean\n6/14,4,1,2\n6/15,6,2,4\n6/16,,3,3\nTotal,10,6,9"
    read = reading("daily", csv(grown), layout=layout).values("date")
    assert (len(read), read["2019-06-16"]) == (5, 3)


@pytest.mark.parametrize(
    ("header", "message"),
    [("Date,Tally,Temp", 'no "Count"'), ("Date,Count,Jacks", 'now has "Jacks"')],
)
def test_a_layout_notices_a_changed_header(reading, csv, header, message):
    layout = reading("daily", csv("Date,Count,Temp\n2019-06-14,4,9"), **SITE).layout_text
    with pytest.raises(WeirhouseError, match=message):
        reading("daily", csv(f"{header}\n2020-06-14,4,9"), layout=layout)


def test_a_refused_file_leaves_a_layout_that_works_once_it_is_settled(warehouse, csv, tmp_path):
    saved = tmp_path / "odd.toml"
    with pytest.raises(WeirhouseError, match="no column for fish"):
        warehouse.load("daily", csv(ODD), **SITE, save_layout=saved)
    with pytest.raises(WeirhouseError, match="open questions"):
        warehouse.load("daily", csv(ODD), layout=saved)
    lines = [line for line in saved.read_text().splitlines() if not line.startswith("open")]
    saved.write_text("\n".join(lines).replace('role = ""', 'role = "fish"'))
    warehouse.load("daily", csv(ODD), layout=saved)
    assert warehouse.sql_rows("select sum(fish) from daily_count")[1] == [(13,)]


def test_next_years_file_needs_no_options_until_its_header_changes(warehouse, csv):
    warehouse.load("daily", csv(ODD, "weir_2019.csv"), **SITE, map={"fish": "Q2"})
    warehouse.load("daily", csv(ODD.replace("2019", "2020"), "weir_2020.csv"))
    assert warehouse.sql_rows("select sum(fish) from daily_count")[1] == [(6,)]
    with pytest.raises(WeirhouseError, match="lacks Q1 and now has Q3"):
        warehouse.load("daily", csv(ODD.replace("Q1", "Q3"), "weir_2021.csv"))
    with pytest.raises(WeirhouseError, match="no column for fish"):
        warehouse.load("daily", csv(ODD, "sonar.csv"))  # Named for another site.


def test_in_a_folder_each_file_has_its_own_units(warehouse, csv, tmp_path):
    (tmp_path / "study").mkdir()
    csv("stock,species,year,spawners\nA,chum,2000,1.5", "study/spawners.csv")
    csv("stock,species,year,catch\nA,chum,2000,900", "study/harvest.csv")
    with pytest.raises(WeirhouseError, match=r"spawners\.layout\.toml"):
        warehouse.load(tmp_path / "study", units="thousands")
    csv('units = "thousands"', "study/spawners.layout.toml")
    warehouse.load(tmp_path / "study")
    assert warehouse.sql_rows("select spawners, fish from brood_year, harvest")[1] == [(1_500, 900)]


def test_a_preview_gives_questions_cells_and_revisions_and_stores_nothing(warehouse, csv):
    upload = csv("Weir counts\n\nDate,Count\n2019-06-14,-999\n2019-06-15,6\nTotal,6", "upload")
    preview = warehouse.preview(upload, name="weir.csv", **SITE)
    (question,) = preview.questions
    assert (preview.kind, question.place) == ("daily", "weir.csv, line 4 (cell B4)")
    assert preview.findings.query("severity == 'error'")[["row", "column"]].values.tolist() == [
        [4, "B"]
    ]
    uses = preview.cells().query("column == 'A'")["use"].tolist()
    assert uses == ["title", "title", "header", "read", "read", "skipped"]
    preview = warehouse.preview(upload, "daily", **question.choices[0].added_to(preview.options))
    assert (preview.refusal, preview.rows["fish"].tolist()) == (None, [6])
    assert warehouse.load("daily", upload, **preview.options)["added"].tolist() == [1]
    revised = warehouse.preview(csv("Date,Count\n2019-06-15,7"), "daily", **SITE).revisions
    assert revised[["old", "new"]].values.tolist() == [["6", "7"]]
    assert warehouse.loads()["file"].tolist() == ["weir.csv"]


def test_one_rivers_units_are_not_remembered_for_another_in_a_file_of_the_same_name(warehouse, csv):
    text = "stock,species,year,spawners\n{},chum,{},5"
    warehouse.load("spawners", csv(text.format("A", 2000)), units="thousands")
    warehouse.load("spawners", csv(text.format("A", 2001)))
    warehouse.load("spawners", csv(text.format("B", 2002)))
    found = warehouse.sql("select spawners from brood_year order by brood_year")
    assert found["spawners"].tolist() == [5_000, 5_000, 5]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("stock,return_year,fish\nA,2000,5", "returns"),
        ("year,gear,catch\n2000,seine,5", "harvest"),
        ("BY,S,1.2,1.3\n2000,5,6,7", "brood"),
        ("date,count\n2019-06-14,5", "daily"),
        ("date,sex,age\n2019-06-14,F,1.3", "samples"),
        ("year,month,pdo\n2000,1,0.5", "covariates"),
    ],
)
def test_the_kind_that_reads_most_of_a_file_is_suggested(csv, text, kind):
    assert likely_kinds(csv(text), Options())[0] == kind
