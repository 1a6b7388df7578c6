"""Runs from yearly harvests and escapements, against hand calculations."""

import pandas as pd
import pytest

from weirhouse import WeirhouseError

OF_RIVER = {"stock": "River", "species": "chum"}


def load(warehouse, kind, columns, rows):
    warehouse.load(kind, pd.DataFrame(rows, columns=columns.split()), **OF_RIVER)


def test_aerial_counts_are_expanded_and_gaps_filled_and_both_marked(warehouse):
    counts = [(2000, "aerial", 100), (2001, "aerial", 300), (2003, "aerial", 400)]
    load(warehouse, "escapements", "year method fish", [*counts, (2003, "sonar", 500)])
    rows = warehouse.sql("select * from escapement_estimate order by year")
    assert list(rows["escapement"]) == [125, 375, 250, 500]
    assert list(rows["basis"]) == ["aerial", "aerial", "filled", "sonar"]
    assert list(rows["is_estimate"]) == [True, True, True, False]


def test_an_aerial_count_with_no_calibration_is_not_taken_for_the_escapement(warehouse):
    load(warehouse, "escapements", "year method fish", [(2000, "aerial", 100)])
    assert warehouse.sql("select * from spawning_escapement").empty


def test_a_year_that_lacks_one_kind_of_harvest_has_no_total(warehouse):
    load(warehouse, "escapements", "year method fish", [(2000, "weir", 50), (2001, "weir", 60)])
    catches = [(2000, "commercial", 30), (2000, "subsistence", 20), (2001, "commercial", 40)]
    load(warehouse, "harvest", "year kind fish", catches)
    load(warehouse, "age_shares", "return_year age share", [(2000, "4", 0.75), (2000, "5", 0.25)])
    rows = warehouse.sql("select brood_year, fish, is_estimate from return_by_age order by age")
    assert rows.to_numpy().tolist() == [[1996, 75, True], [1995, 25, True]]


def test_age_shares_must_add_up(warehouse):
    with pytest.raises(WeirhouseError, match="do not add up to 1 for River 2000"):
        load(warehouse, "age_shares", "return_year age share", [(2000, "4", 0.5)])
