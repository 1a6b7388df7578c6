import pickle
import threading

import pandas as pd
import pytest

from weirhouse import Call, Finding, Warehouse, WeirhouseError
from weirhouse.calls import warn
from weirhouse.extensions.prints import prints_to_stderr

RETURNS = pd.DataFrame({"return_year": [2001, 2002, 2003], "fish": [100, 140, 120]})
RIVER = {"stock": "River", "species": "coho"}


def test_each_write_names_what_it_stored(warehouse):
    loaded = warehouse.load("returns", RETURNS, **RIVER)
    assert loaded.attrs["batch_id"] == warehouse.loads()["batch_id"].item()
    warehouse.forecast(2004, method="mean")
    rows = warehouse.forecast(2004)
    assert rows.attrs["run_id"] == warehouse.runs()["run"].max() == 2
    issued = warehouse.issue("River", 2004)
    assert issued == 2 and isinstance(issued, int)
    assert issued.attrs["issue_id"] == warehouse.sql("from issued_run")["issue_id"].item()
    assert pickle.loads(pickle.dumps(issued)) == 2
    assert warehouse.undo().attrs["batch_id"] == loaded.attrs["batch_id"]


def test_a_call_that_stores_nothing_has_no_id(warehouse):
    assert "batch_id" not in warehouse.load("returns", RETURNS, **RIVER, dry_run=True).attrs
    warehouse.load("returns", RETURNS, **RIVER)
    assert "batch_id" not in warehouse.load("returns", RETURNS, **RIVER).attrs


def test_findings_come_back_with_their_place_whatever_the_log_level(warehouse):
    loaded = warehouse.load("returns", RETURNS, **RIVER)
    assert any('new coho stock "River"' in each.sentence for each in loaded.attrs["findings"])
    findings = warehouse.forecast(2004).attrs["findings"]
    [thin] = [each for each in findings if "only 3 years" in each.sentence]
    assert (thin.severity, thin.place) == ("warning", "River, 2004")


def test_a_refused_load_leaves_its_cells_with_the_caller(warehouse, tmp_path):
    (file := tmp_path / "runs.csv").write_text("return_year,fish\n2001,100\n2002,many\n")
    with Call() as call, pytest.raises(WeirhouseError):
        warehouse.load("returns", file, **RIVER)
    [error] = [each for each in call.findings if each.severity == "error"]
    assert "line 3" in error.place and "many" in error.sentence


def test_progress_rises_to_its_total_and_can_stop_the_work(warehouse):
    warehouse.load("returns", RETURNS, **RIVER)
    heard = []
    warehouse.hindcast("2002-2003", method="last_year", progress=heard.append)
    assert [(each.done, each.total) for each in heard] == [(0, 2), (1, 2), (2, 2)]

    def stop(progress):
        if progress.task == "Storing" and progress.done:
            raise InterruptedError

    with pytest.raises((InterruptedError, WeirhouseError)):
        warehouse.load("returns", RETURNS, stock="Other", species="coho", progress=stop)
    assert list(warehouse.sql("select name from stock")["name"]) == ["River"]


def test_a_call_hears_only_its_own_thread():
    with Call(quiet=True) as call:
        other = threading.Thread(target=warn, args=["Theirs."])
        other.start()
        other.join()
        warn("Mine.", "here")
    assert call.findings == [Finding("warning", "here", "Mine.")]


def test_only_the_thread_inside_a_method_has_its_prints_diverted(capsys):
    with prints_to_stderr():
        print("a method's")
        other = threading.Thread(target=print, args=["a row"])
        other.start()
        other.join()
    print("another row")
    assert capsys.readouterr() == ("a row\nanother row\n", "a method's\n")


@pytest.mark.parametrize(
    ("method", "arguments", "option", "meant"),
    [
        ("forecast", [2004], "stok", "stock"),
        ("hindcast", ["2002-2003"], "methods", "method"),
        ("cross_validate", [2004], "fishry", "fishery"),
        ("load", ["returns", RETURNS], "unit", "units"),
        ("reconstruct", ["Bay", 2004], "dryrun", "dry_run"),
        ("report", ["Bay", 2004, "a.pdf"], "template", "templates"),
    ],
)
def test_a_misspelt_option_is_refused_with_the_right_one(method, arguments, option, meant):
    sentence = f'{method} has no option "{option}". Did you mean "{meant}"'
    with pytest.raises(WeirhouseError, match=sentence) as refusal:
        getattr(Warehouse("absent.duckdb"), method)(*arguments, **{option: 1})
    assert isinstance(refusal.value, TypeError)


def test_every_public_method_gives_back_its_findings():
    methods = {name: getattr(Warehouse, name) for name in dir(Warehouse) if name[0] != "_"}
    bare = [n for n, each in methods.items() if callable(each) and not hasattr(each, "__wrapped__")]
    assert bare == []
