"""Sentences that must stay true on an awkward fishery."""

import pandas as pd
import pytest

from examples import load_returns, plan, words
from weirhouse import Warehouse

RULES = '[[forecast]]\nmethods = { name = "mean", years = 4 }\n[report]\nages = "gilbert-rich"'


@pytest.fixture(scope="module")
def leaflet(empty_file, tmp_path_factory):
    """The records end in 2007. The forecasts of 2011 are 2,000 and 1,000 fish."""
    folder = tmp_path_factory.mktemp("wording")
    (folder / "test.duckdb").write_bytes(empty_file.read_bytes())
    warehouse = Warehouse(folder / "test.duckdb")
    king = {"4": [900, 0, 800, 9000, 700, 0, 600, 1500], "5": [100, 0, 90, 80, 70, 0, 60, 500]}
    ocean = {"x.2": [300, 0, 200, 100, 100, 0, 100, 400], "x.3": [5, 0, 4, 3, 2, 0, 1, 600]}
    load_returns(warehouse, king, stock="King Cr.", fishery="Bay", species="chinook")
    load_returns(warehouse, ocean, stock="Other", fishery="Bay", species="chinook")
    stocks = pd.DataFrame({"stock": ["Bay", "King Cr.", "Other"], "parent": [None, "Bay", "Bay"]})
    warehouse.load("stocks", stocks, species="chinook", fishery="Bay", replace=True)
    goals = {"stock": ["King Cr.", "Bay"], "goal_lower": [1000, 5000], "goal_upper": [4000, 6000]}
    warehouse.load("goals", pd.DataFrame(goals).assign(first_year=2000), species="chinook")
    warehouse.forecast(2011, plan=plan(RULES))
    return words(warehouse.report("Bay", 2011, folder / "leaflet.html")[0])


@pytest.mark.parametrize(
    "sentence",
    [
        "falls short of the escapement goal for Bay.",
        "For King Cr. the forecast is within the range of the escapement goal",
        "500 fish short of the midpoint of its goal, though within its range",
        "not counting two years with no fish",
        "A mean of fewer than 10 runs has their number in brackets",
        "The returns on record end in 2007",
        "An age such as x.3",
        "An age that is a single number",
    ],
)
def test_the_leaflet_says(leaflet, sentence):
    assert sentence in leaflet


@pytest.mark.parametrize(
    "phrase",
    ["meets it", "largest since", "Gilbert-Rich", "are expected to make up", "Cr.."],
)
def test_the_leaflet_does_not_say(leaflet, phrase):
    assert phrase not in leaflet


def test_a_fit_through_the_origin_is_not_set_beside_others_unremarked(warehouse, tmp_path):
    load_returns(warehouse, {"3": [1, 3, 2, 5, 4, 6, 2], "4": [9, 12, 28, 22, 55, 37, 61]})
    rules = '[[forecast]]\nages = "4"\nmethods = { name = "sibling", intercept = false }'
    warehouse.forecast(2007, plan=plan(f"hindcast_years = 0\n{rules}"))
    assert "about zero and not the mean" in words(
        *warehouse.report("River", 2007, tmp_path / "a.html")
    )
