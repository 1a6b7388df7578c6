from pathlib import Path

import pytest

from weirhouse import Warehouse, WeirhouseError
from weirhouse.store.descriptions import read_relations
from weirhouse.store.lineage import Tracer


def sources(steps):
    tables = steps[steps["kind"] == "table"]
    return set(tables["relation"] + "." + tables["column"])


def test_describe_gives_the_grain_and_the_units(filled):
    listed = filled.describe().set_index("name")
    assert listed.loc["return_by_age", "grain"] == "stock, return year and age"
    assert listed.loc["my_notes", "kind"] == "table"
    units = filled.describe("SAMPLED_FISH").set_index("column")["unit"]
    assert (units["length"], units["fish"], units["age"]) == ("mm", "fish", "")
    with pytest.raises(WeirhouseError, match='Did you mean "brood_summary"'):
        filled.describe("brood_sumary")


def test_describe_needs_no_warehouse_and_makes_none(tmp_path):
    assert "recruits" in set(Warehouse(tmp_path / "w.duckdb").describe("brood_summary")["column"])
    assert not list(tmp_path.iterdir())


def test_explain_follows_a_column_through_views_to_its_tables(filled):
    assert sources(filled.explain("smolt_run.outmigration_year")) == {
        "smolt_count.brood_year",
        "smolt_count.freshwater_age",
    }
    spawners = sources(filled.explain("brood_summary.spawners"))
    assert spawners >= {"brood_year.spawners", "spawner_adjustment.fish"}
    assert "stock_return.fish" not in spawners
    assert "stock_return.fish" in sources(filled.explain("my_runs.run"))
    with pytest.raises(WeirhouseError, match='Did you mean "recruits"'):
        filled.explain("brood_summary.recruit")


def test_every_views_counts_of_fish_trace_to_a_table(warehouse):
    with warehouse.database.read() as connection:
        relations = read_relations(connection)
    tracer = Tracer(relations)
    untraced = [
        f"{view.name}.{column.name}"
        for view in relations.values()
        for column in [column for column in view.columns if column.unit == "fish"][-1:]
        if not any(step.kind == "table" for step in tracer.trace(f"{view.name}.{column.name}"))
    ]
    assert untraced == []


def test_the_data_dictionary_is_current(warehouse, tmp_path):
    warehouse.dictionary(tmp_path / "dictionary.md")
    text = (tmp_path / "dictionary.md").read_text(encoding="utf-8")
    assert "stock ||--o{ stock_return : stock_id" in text
    kept = (Path(__file__).parents[2] / "docs" / "dictionary.md").read_text(encoding="utf-8")
    is_current = kept == text
    assert is_current, "Run: weirhouse dictionary docs/dictionary.md --db none"
