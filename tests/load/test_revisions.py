"""Next year's workbook: changed values, their history, and undoing a load."""

import pandas as pd
import pytest

from examples import load_returns
from weirhouse import Warehouse, WeirhouseError

NAMED = {"stock": "River", "species": "sockeye"}
THIS_YEAR = "BY,S,1.2,1.3\n2000,500,110,220\n2001,600,130,0"
NEXT_YEAR = "BY,S,1.2,1.3\n2000,550,110,220\n2001,600,130,240\n2002,700,150,0"


def observations(warehouse):
    tables = ("fishery", "stock", "brood_year", "stock_return", "revision")
    return [warehouse.sql_rows(f"from {table} order by all") for table in tables]


def test_revisions_are_listed_need_replace_and_are_kept(warehouse, csv):
    warehouse.load("brood", csv(THIS_YEAR), **NAMED)
    before = observations(warehouse)
    change = "changes 1 stored value:\n  River sockeye, brood year 2000: spawners 500 -> 550"
    with pytest.raises(WeirhouseError, match=change):
        warehouse.load("brood", csv(NEXT_YEAR), **NAMED)
    rehearsal = warehouse.load("brood", csv(NEXT_YEAR), dry_run=True, **NAMED)
    assert observations(warehouse) == before
    summary = warehouse.load("brood", csv(NEXT_YEAR), replace=True, **NAMED)
    assert summary.values.tolist() == rehearsal.values.tolist() == [["table.csv", "brood", 3, 1, 4]]
    history = warehouse.sql("select stock, year, quantity, old_value, new_value from value_history")
    assert history.values.tolist() == [["River", 2000, "spawners", 500, 550]]


def test_each_undo_restores_the_state_before_one_load(warehouse, csv):
    states = []
    for text in (THIS_YEAR, NEXT_YEAR, NEXT_YEAR.replace("550", "560.125")):
        states.append(observations(warehouse))
        warehouse.load("brood", csv(text), replace=True, **NAMED)
    warehouse.undo(dry_run=True)
    for state in reversed(states):
        warehouse.undo()
        assert observations(warehouse) == state
    assert warehouse.loads()["undone_at"].notna().tolist() == [True] * 3
    with pytest.raises(WeirhouseError, match="no load to undo"):
        warehouse.undo()


def test_a_folder_is_undone_whole(study):
    warehouse = study("kotzebue_1982")
    assert len(warehouse.undo()) == len(warehouse.loads()) > 1
    assert warehouse.sql("select count(*) as n from harvest")["n"].item() == 0


def test_ages_that_take_the_place_of_an_unaged_run_do_not_add_to_it(warehouse):
    load_returns(warehouse, {"": [100]})
    with pytest.raises(WeirhouseError, match="removed"):
        load_returns(warehouse, {"1.2": [40], "1.3": [60]})
    load_returns(warehouse, {"1.2": [40], "1.3": [60]}, replace=True)
    assert warehouse.sql("select sum(fish) as run from return_by_age")["run"].item() == 100


def test_a_stored_count_that_is_now_blank_is_kept_and_pointed_out(warehouse, csv):
    warehouse.load("brood", csv(THIS_YEAR), **NAMED)
    summary = warehouse.load("brood", csv(THIS_YEAR.replace("110", "")), **NAMED)
    assert "River 2004 1.2" in summary.attrs["notes"][-1]


def test_new_values_a_thousand_times_off_draw_a_warning(warehouse, caplog):
    load_returns(warehouse, {"1.3": [400_000, 600_000], "1.1": [90, 110]})
    load_returns(warehouse, {"1.1": [50]}, first_year=2002)
    assert not caplog.text
    load_returns(warehouse, {"1.3": [500]}, first_year=2002)
    assert '"River" are about 1,000 times smaller' in caplog.text


def test_a_stock_moves_to_another_fishery_only_with_replace(warehouse):
    load_returns(warehouse, {"1.3": [5]})
    moved = pd.DataFrame({"stock": ["river"], "species": ["sockeye"], "fishery": ["Bay"]})
    with pytest.raises(WeirhouseError, match="fishery River -> Bay"):
        warehouse.load("stocks", moved)
    warehouse.load("stocks", moved, replace=True)
    assert warehouse.sql("from return_by_age")["fishery"].item() == "Bay"


def test_a_dry_run_says_what_it_understood_and_makes_no_file(command, csv, tmp_path):
    done = command("load", "brood", csv(THIS_YEAR), "--stock=A", "--species=red", "--dry-run")
    assert "stock A; species sockeye; brood years 2000 to 2001" in done.stderr
    assert not Warehouse(tmp_path / "test.duckdb").path.exists()


def test_a_full_export_is_recognised_and_restored(warehouse, command, tmp_path):
    load_returns(warehouse, {"1.3": [5]})
    assert command("export", "all", "--out", "backup").returncode == 0
    restored = Warehouse(tmp_path / "restored.duckdb")
    restored.load(tmp_path / "backup")
    assert observations(restored) == observations(warehouse)


def test_a_stored_stock_gives_its_species_unless_two_share_its_name(warehouse):
    spawners = pd.DataFrame({"stock": ["river"], "brood_year": [2000], "spawners": [5]})
    load_returns(warehouse, {"": [5]}, species="coho")
    warehouse.load("spawners", spawners)
    assert warehouse.sql("from spawning_escapement")["species"].item() == "coho"
    load_returns(warehouse, {"": [5]}, species="chum")
    with pytest.raises(WeirhouseError, match="--species"):
        warehouse.load("spawners", spawners)


def test_no_stored_view_needs_the_json_extension_which_r_lacks(warehouse):
    views = warehouse.sql("select view_name, sql from duckdb_views() where not internal")
    assert "value_history" in set(views["view_name"])
    assert views[views["sql"].str.contains(r"(?i)json\w*\(|->>|as \"?json")].empty


def test_history_is_not_misled_by_text_that_looks_like_a_value(warehouse):
    for fish in (9, 18):
        frame = pd.DataFrame({"return_year": [2001], "issuer": ['a,"fish":3}'], "fish": [fish]})
        warehouse.load("issued", frame, replace=True, **NAMED)
    history = warehouse.sql("select year, quantity, old_value, new_value from value_history")
    assert history.values.tolist() == [[2001, "fish", 9, 18]]


def test_a_renamed_stock_draws_a_warning(warehouse, csv):
    def notes(stock, first):
        rows = "".join(f"\n{2000 + n},{first + n}" for n in range(12))
        loaded = warehouse.load("returns", csv(f"Year,Run{rows}"), stock=stock, species="coho")
        return "\n".join(loaded.attrs["notes"])

    notes("Bear", 500)
    assert "has the returns of" not in notes("Nelson", 700)
    assert '"Bear Lake" has the returns of "Bear"' in notes("Bear Lake", 500)
