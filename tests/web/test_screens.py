"""Each screen, in a real browser. The fixture `visit` fails a test on any console error."""

import shlex
import shutil

import pandas as pd
import pypdf
import pytest
from click.testing import CliRunner

from browsing import Visit, serving
from weirhouse import Warehouse
from weirhouse.cli import cli

HOSTILE = "<img src=x onerror=alert(1)> & 'Río'"
TITLES = ["Load", "Stock", "Forecast", "Goals", "Season", "Publish", "SQL", "Start"]


def pdf_text(download):
    return " ".join(
        " ".join(p.extract_text() for p in pypdf.PdfReader(download.path()).pages).split()
    )


def total(warehouse, stock):
    query = """select point from forecast_row where kind = 'forecast' and is_final and age is null
        and stock = ? order by run_id desc"""
    return warehouse.sql(query, [stock])["point"].iloc[0]


def test_a_public_workbook_becomes_an_advisory_in_eight_clicks(visit, app, public):
    tab = visit()
    tab.upload(public / "as_saved" / "westward brood tables.xlsx")
    assert "One question" in tab.text and not app.warehouse.path.exists()
    tab.choose("Which is so?", "All are sockeye")
    assert "1,089,820" in tab.text and not app.warehouse.path.exists()
    tab.press("Load it")
    tab.press("Next: Forecast")
    tab.press("Forecast 2017")
    tab.press("Next: Publish")
    advisory = tab.download("Download PDF")
    assert tab.clicks <= 8 and "Ayakulik" in pdf_text(advisory)
    broods = app.warehouse.brood_table("chignik early run").set_index("brood_year")
    assert broods.loc[1922, ["spawners", "1.3"]].round().tolist() == [86_421, 659_040]


def test_each_screen_says_what_it_needs_and_an_example_fills_them(visit, app):
    tab = visit()
    for title in TITLES[:-1]:
        tab.open(title)
        assert ("Nothing is loaded yet" in tab.text) == (title not in ("Load", "SQL"))
    assert not app.warehouse.path.exists()
    tab.open("Start")
    tab.press("Clear Bay")
    assert "Forecast next year's run" in tab.text and "exceeds the run" in tab.text
    tab.press("South Fork")
    tab.screen.locator("h1", has_text="South Fork").wait_for()
    tab.settle()
    assert "36,600" in tab.text and tab.screen.locator(".js-plotly-plot").count() == 4
    chart = tab.screen.get_by_role("img", name="Recruits against spawners")
    chart.locator(".point").first.hover(force=True)
    assert "Brood 1998" in (hovered := chart.locator(".hovertext").text_content()), hovered
    assert "36,600" in hovered and "73,700" in hovered
    table = pd.read_excel(tab.download("Brood table to Excel").path(), engine="calamine")
    assert table.set_index("brood_year").loc[1998, "spawners"] == 36_600


def test_a_file_is_questioned_revised_and_undone_and_its_names_stay_text(visit, app):
    def upload(last):
        rows = "".join(f'"{HOSTILE}",{2000 + n},{100 + n}\n' for n in range(5))
        text = f'stock,return_year,fish\n{rows}"{HOSTILE}",2005,{last}\n'
        tab.upload({"name": "../<b>runs.csv", "mimeType": "text/csv", "buffer": text.encode()})
        tab.type("Species", "coho")

    tab = visit()
    tab.open("Load")
    upload(-999)
    assert tab.screen.locator(".sheet td.error").all_inner_texts() == ["-999"]
    assert tab.screen.get_by_role("button", name="Load it").is_disabled()
    tab.field("Which is so?").select_option(index=1)
    tab.settle()
    tab.press("Load it")
    assert tab.commands == ['weirhouse load returns "<b>runs.csv" --species coho --missing -999']
    for fish in (150, 160):
        upload(fish)
        tab.press("Load")
    upload(170)
    assert tab.screen.locator(".panel", has_text="Revisions").locator("td").all_inner_texts()[
        -2:
    ] == ["160", "170"]
    tab.press("Close the file")
    tab.unfold("Undo the last load")
    tab.press("Undo it")
    assert app.warehouse.sql("select max(fish) as most from stock_return")["most"].item() == 150

    tab.open("Forecast")
    tab.press("Forecast 2006")
    for title in ("Stock", "Forecast", "Goals", "Season", "Publish", "Start"):
        tab.open(title)
        assert HOSTILE in tab.screen.text_content() and not tab.screen.locator("img").count()


def test_judgement_is_a_plan_that_the_command_line_runs_to_the_same_number(
    visit, app, example, tmp_path
):
    tab = visit(example)
    tab.open("Forecast")
    tab.choose("Plan", "auto")
    tab.press("Forecast 2027")
    plain = total(app.warehouse, "Clear Bay")
    assert f"{plain:,.0f}" in tab.text
    tab.choose("Show", "North Fork")
    tab.unfold("Exclude years")
    tab.type("Years to exclude", "2025")
    tab.press("Exclude and forecast")
    assert (
        "Give a reason"
        in tab.screen.locator("details:has-text('Exclude years') .refusal").inner_text()
    )
    tab.type("Reason", "The weir washed out")
    tab.press("Exclude and forecast")
    tab.unfold("Try another method")
    assert tab.field("Method").locator("option[value=smolt_survival]").is_disabled()
    tab.field("Method").select_option("ricker")
    tab.press("Try it")
    assert "Ricker" in tab.screen.locator(".panel", has_text="side by side").inner_text()
    tab.choose("Show", "South Fork")
    tab.unfold("Override the forecast")
    tab.type("Stated fish", "123,000")
    tab.type("Reason", "A survey")
    tab.press("Override and forecast")
    assert total(app.warehouse, "South Fork") == 123_000 and "A survey" in tab.text

    judged = total(app.warehouse, "Clear Bay")
    again = Warehouse(shutil.copy(example.path, tmp_path / "again.duckdb"))
    amending = [line for line in tab.commands if "amend-plan" in line]
    for line in [*amending, next(line for line in tab.commands if " --plan" in line)]:
        ran = CliRunner().invoke(cli, [*shlex.split(line)[1:], "--db", str(again.path)])
        assert ran.exit_code == 0, ran.exception
    assert total(again, "Clear Bay") == pytest.approx(judged) != plain


def test_a_range_is_tried_and_adopted(visit, app, example):
    tab = visit(example)
    tab.open("Goals")
    tab.press("Fit")
    tab.type("Lower end", "40,000")
    tab.type("Upper end", "70,000")
    slider = tab.screen.get_by_role("slider", name="Upper end")
    slider.press("ArrowRight")
    tab.settle()
    upper = 70_000 + int(slider.get_attribute("step"))
    chance = app.warehouse.goal_chances(40_000, upper, "North Fork")["yield_90"].item()
    assert f"{chance:.0%}" in tab.screen.locator(".tile", has_text="Your range").inner_text()
    assert slider.evaluate("slider => slider === document.activeElement")
    tab.unfold("Adopt a goal")
    tab.type("First season", 2028)
    tab.press("Adopt it")
    goals = app.warehouse.sql("from goal_period where first_year = 2028")
    assert goals[["stock", "goal_lower", "goal_upper"]].to_numpy().tolist() == [
        ["North Fork", 40_000, upper]
    ]


def test_a_season_is_counted_filled_and_reconstructed(visit, app, warehouse):
    days = [
        (f"{year}-07-{day:02}", 20 * min(day, 21 - day) + year % 7)
        for year in range(2014, 2026)
        for day in range(1, 21)
        if (year, day) not in ((2025, 8), (2025, 20))
    ]
    warehouse.load(
        "daily", pd.DataFrame(days, columns=["date", "fish"]), site="Weir", species="coho"
    )
    tab = visit(warehouse)
    tab.open("Season")
    tab.type("Date", "2025-07-19")
    tab.type("Fish", 21)
    tab.press("Store the count")
    assert "42 -> 21" in tab.screen.locator("aside .refusal").inner_text()
    tab.type("Date", "2025-07-20")
    tab.press("Store the count")
    counted = sum(fish for date, fish in days if date.startswith("2025")) + 21
    assert f"{counted:,}" in tab.screen.locator(".tile", has_text="to date").inner_text()
    tab.unfold("Fill days")
    tab.press("Fill the gaps")
    assert "2025-07-08" in tab.screen.locator(".panel", has_text="Filled gaps").inner_text()
    tab.unfold("When the season is over")
    tab.press("Reconstruct 2025")
    [run] = app.warehouse.sql("from annual_run")["run"]
    assert run == pytest.approx(counted + 162, abs=25) and f"{run:,.0f}" in tab.text


def test_words_are_previewed_and_issued(visit, app, example):
    tab = visit(example)
    app.warehouse.forecast(2027)
    tab.open("Publish")
    tab.type("Your own paragraph", HOSTILE)
    assert HOSTILE in tab.page.frame_locator("iframe").locator("body").inner_text()
    assert tab.download("Word").suggested_filename == "Clear_Bay_2027_advisory.docx"
    tab.unfold("Issue it")
    tab.press("Issue this forecast")
    assert "onerror=alert(1)" in pdf_text(tab.download("PDF as it went out"))


def test_a_long_query_keeps_no_one_waiting_and_can_be_cancelled(visit, app, example):
    def run(query, wait=True):
        tab.screen.locator("textarea").fill(query)
        tab.press("Run", wait)

    tab = visit(example)
    tab.open("SQL")
    run("select range as n from range(250)")
    tab.press("Next")
    assert "Rows 101 to 200" in tab.text and tab.screen.locator("td").first.inner_text() == "100"
    assert len(pd.read_csv(tab.download("Download CSV").path())) == 250
    run("delete from stock")
    assert "does more than read" in tab.text
    tab.choose("Saved queries", "Recent runs")
    tab.type("Stock", "north fork")
    tab.press("Run")
    assert "Rows 1 to" in tab.text

    run("select sum(a.range * b.range) from range(1000000) a, range(1000000) b", wait=False)
    cancel = tab.page.get_by_role("button", name="Cancel")
    cancel.wait_for()
    other = visit(...)
    other.open("Forecast")
    other.press("Forecast 2027")
    cancel.click()
    tab.settle()
    assert "was stopped" in tab.text and len(app.warehouse.runs()) == 1


def test_two_tabs_writing_at_once_both_land_and_outlive_a_kill(browser, tmp_path):
    with serving(path := tmp_path / "weirhouse.duckdb") as process:
        tabs = {name: Visit(browser, process.link) for name in ("Heron", "Otter")}
        for name, tab in tabs.items():
            text = f"stock,species,return_year,fish\n{name},coho,2001,100\n{name},coho,2002,120\n"
            tab.upload({"name": "returns.csv", "mimeType": "text/csv", "buffer": text.encode()})
        for tab in tabs.values():
            tab.press("Load it", wait=False)
        for tab in tabs.values():
            tab.settle()
        process.kill()
        tab.page.get_by_text("Weirhouse does not answer").wait_for()
        for tab in tabs.values():
            tab.page.close()
    assert sorted(Warehouse(path).sql("from annual_run")["stock"]) == ["Heron"] * 2 + ["Otter"] * 2
