import re

import pandas as pd
import pytest

from examples import load_river, plan, words
from weirhouse import WeirhouseError
from weirhouse.report import text

AWKWARD = "O'Malley <b>*#1* | $x$"
RULES = '[[forecast]]\nmethods = ["ricker"]\n'


def test_users_text_appears_exactly_in_every_format(warehouse, tmp_path):
    load_river(warehouse, stock=AWKWARD, fishery=AWKWARD)
    comment = '1. "A" -- `b` {{ 7*7 }} [c](d) ~e~ @f \\g // h'
    rules = f"{RULES}[report.commentary]\ndiscussion = '{comment}'"
    warehouse.forecast(2010, plan=plan(rules))
    outputs = [tmp_path / f"réport 1.{suffix}" for suffix in ("html", "pdf", "docx")]
    for path in warehouse.report(AWKWARD, 2010, outputs):
        found = words(path)
        assert found.count(AWKWARD) >= 5, path
        assert comment in found, path


def test_a_leaflet_has_its_sections_and_only_the_methods_used(study, tmp_path):
    warehouse = study("chignik_1968")
    warehouse.forecast(1968, plan="chignik_1968")
    [path] = warehouse.report("chignik", 1968, tmp_path / "leaflet.html")
    found = words(path)
    for expected in ("Abstract", "Quadratic surface", "Discussion", "References", "Appendix Table"):
        assert expected in found
    assert "forecast at 1.19 million fish" in found
    assert "largest since 1960" in found
    assert "recomputation" in found
    assert "Ricker" not in found
    assert "pink" not in found.lower()
    assert found.index("Table 1. Forecast of the 1968 run") < found.index("This report forecasts")
    assert "Younger siblings that returned in 1967" in found
    assert not re.search(r'src="(?!data:)', path.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("name", "run_plan", "fishery", "year", "present", "absent"),
    [
        (
            "bristol_bay_1984",
            "as_written",
            "Bristol Bay",
            1984,
            ["Comparison of methods", "Long-range outlook", "Watch list", "were not refitted"],
            ["The regressions in past years", "Female spawners"],
        ),
        (
            "kotzebue_1982",
            "kotzebue_1982",
            "Kotzebue Sound",
            1982,
            ["The regressions in past years", "Female spawners", "sampled late"],
            ["Comparison of methods", "Long-range outlook", "Watch list", "The stocks"],
        ),
    ],
)
def test_a_section_appears_only_where_it_has_data(
    study, tmp_path, name, run_plan, fishery, year, present, absent
):
    warehouse = study(name)
    warehouse.forecast(year, plan=run_plan)
    found = words(*warehouse.report(fishery, year, tmp_path / "leaflet.html"))
    assert [text for text in present + absent if text in found] == present


def test_a_report_says_when_its_data_have_changed(warehouse, tmp_path):
    _, spawners = load_river(warehouse)
    warehouse.forecast(2010, plan=plan(RULES))
    [path] = warehouse.report("Bay", 2010, tmp_path / "leaflet.html")
    assert "have changed" not in words(path)
    warehouse.load("spawners", spawners.head(1).assign(spawners=1), replace=True)
    warehouse.report("Bay", 2010, path)
    assert "The spawners on record have changed" in words(path)


@pytest.mark.parametrize("source", ["{{ nothing.here }}", "{{ title.__class__.__mro__ }}", "{% if"])
def test_a_faulty_template_is_named_and_spoils_no_file(warehouse, tmp_path, source):
    load_river(warehouse)
    warehouse.forecast(2010, plan=plan(RULES))
    (tmp_path / "own" / "sections").mkdir(parents=True)
    (tmp_path / "own" / "sections" / "abstract.md.j2").write_text(source)
    (previous := tmp_path / "leaflet.html").write_text("last year's")
    with pytest.raises(WeirhouseError, match=r"abstract\.md\.j2, line 1"):
        warehouse.report("Bay", 2010, previous, templates=tmp_path / "own")
    assert previous.read_text() == "last year's"


def test_a_report_needs_a_forecast(warehouse, tmp_path):
    load_river(warehouse)
    with pytest.raises(WeirhouseError, match="weirhouse forecast"):
        warehouse.report("Bay", 2010, tmp_path / "leaflet.pdf")


@pytest.mark.parametrize(
    ("fish", "shown"),
    [(464_885, "465,000"), (999_700, "1.00 million"), (31_130_000, "31.1 million"), (47.2, "47")],
)
def test_forecasts_are_rounded_as_a_biologist_would(fish, shown):
    assert text.fish(fish) == shown


def test_escapement_to_date_is_set_against_the_daily_goals(warehouse, tmp_path):
    bay = {"fishery": "Bay", "species": "sockeye"}
    sites = pd.DataFrame({"site": ["Weir"], "kind": "escapement", "days_to_reference": -2})
    warehouse.load("sites", sites, fishery="Bay")
    days = pd.DataFrame({"site": "Weir", "date": pd.date_range("2021-07-03", periods=5)})
    warehouse.load("daily", days.assign(fish=100), **bay)
    goals = pd.DataFrame({"date": ["2020-07-03", "2020-07-07"], "goal_lower": [50, 650]})
    warehouse.load("daily_goals", goals, **bay)
    warehouse.reconstruct("Bay", 2021)
    found = words(*warehouse.report(out=tmp_path / "a.html", words={"title": "Our season"}))
    assert "on two of the five days with a count and a goal, and ended below it" in found
    assert "3 July 300 60% 350" in found
    assert "Our season" in found
