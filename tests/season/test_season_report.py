import html
import re

import pytest

from examples import load_returns, plan
from seasons import CURVE, load, load_daily
from weirhouse import WeirhouseError

MEAN = plan('hindcast_years = 0\n[[forecast]]\nmethods = "mean"')


def text_of(path):
    page = re.sub(r"<(style|head)>.*?</\1>", "", path.read_text(encoding="utf-8"), flags=re.S)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def test_the_chignik_report_has_every_part(study, tmp_path):
    warehouse = study("chignik_1978")
    with pytest.raises(WeirhouseError, match="weirhouse reconstruct"):
        warehouse.season_report("Chignik", 1978, tmp_path / "early.html")
    warehouse.reconstruct("Chignik", 1978)
    page, pdf = warehouse.season_report("Chignik", 1978, [tmp_path / "a.html", tmp_path / "a.pdf"])
    text = text_of(page)
    for part in (
        "2,498,428",
        "616,127",
        "391,874",
        "636,643",
        "Shifted curve",
        "199.5",
        "Figure 6",
    ):
        assert part in text
    assert not re.search(r"\b(nan|None)\b", text)
    assert pdf.stat().st_size > 50_000


def test_a_bare_season_with_awkward_names_is_reported(sites, tmp_path):
    load_daily(sites, "Weir", {3: 100, 6: 300})
    name = "<b>$x$ | *y*"
    split = f'[[season.split]]\nstocks = ["{name}", "Late"]\nmethods = {CURVE}'
    sites.reconstruct("Bay", 2021, plan=plan(split))
    text = text_of(*sites.season_report("Bay", 2021, tmp_path / "a.html"))
    assert "400 fish, counted as escapement" in text
    assert f"{name} and Late" in text


def test_the_leaflet_scales_each_stocks_timing_by_its_forecast(bay, tmp_path):
    load_returns(bay, {"": [4e5] * 5}, 2017, stock="Early", fishery="Bay")
    load(bay, "timing", "stock midpoint slope source", [("Early", 182, 0.2, "From tags")])
    bay.forecast(2022, plan=MEAN)
    text = text_of(*bay.report("Bay", 2022, tmp_path / "a.html"))
    # The quartiles are ln(3) / 0.2 days from the midpoint, and the peak is 0.2 / 4 of the run.
    assert "Early 20 June 26 June 1 July 6 July 12 July 20,000" in text


def test_the_leaflet_takes_timing_from_earlier_seasons(bay, tmp_path):
    load_returns(bay, {"": [4900] * 5}, 2017, fishery="Bay")
    bay.forecast(2022, plan=MEAN)
    text = text_of(*bay.report("Bay", 2022, tmp_path / "a.html"))
    assert "the mean of one earlier season" in text
    assert "River 30 June 2 July 4 July 6 July 8 July 700" in text
