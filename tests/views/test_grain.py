"""Every view has the grain that its heading states, as "One row per stock, year and age."."""

import re
import shutil

import pytest

from awkward import FURTHER_MEANINGS, fill_awkwardly
from weirhouse import Warehouse
from weirhouse.store.schema import heading, view_sources

# A word of a grain names the column that it spells. These name others: the first set that the
# view has. A name is only unique within its species or fishery.
MEANINGS = {
    "stock": ["stock species", "stock"],
    "stock or group": ["stock species"],
    "group": ["stock species"],
    "group or total": ["stock species"],
    "site": ["fishery site", "site"],
    "run": ["run_id"],
    "forecast run": ["run_id"],
    "reconstruction": ["reconstruction_id"],
    "sample": ["sample_id"],
    "load": ["load_id"],
    "year": ["year", "return_year"],
    "year in which the data became known": ["known_year"],
    "European age": ["freshwater_age ocean_age"],
    "reference date": ["date"],
    "sampling date": ["date"],
    "source of variation": ["source"],
    "lump": ["fishery species site first_date"],
    "day or lump": ["lump_site first_date"],
    "reference date or lump": ["first_date last_date"],
    "number changed": ["table_name stock site species year date age quantity"],
    "warehouse": [""],
    **FURTHER_MEANINGS,
}
QUALIFIER = re.compile(r" (with|seen|on the way|that|in which) .*")


def key_of(view, columns):
    stated = re.search(r"One row per (.*?)\.( |$)", heading(view_sources()[view]))
    assert stated, f'{view} does not say "One row per ...".'
    key = []
    for words in re.split(r",? and |, ", stated[1]):
        words = words if words in MEANINGS else QUALIFIER.sub("", words)
        meanings = [names.split() for names in MEANINGS.get(words, [words.replace(" ", "_")])]
        fitting = [names for names in meanings if set(names) <= set(columns)]
        assert fitting, f'{view} has no column for "{words}". Name one, or add it to MEANINGS.'
        key += fitting[0]
    return list(dict.fromkeys(key))


@pytest.fixture(scope="module")
def connection(empty_file, tmp_path_factory):
    made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("awkward") / "a.duckdb"))
    with fill_awkwardly(made).database.read() as connection:
        yield connection


@pytest.mark.parametrize("view", view_sources())
def test_a_view_has_the_grain_that_it_states(connection, view):
    rows = connection.execute(f"from {view}").df()
    assert len(rows), f"{view} is empty, which tests nothing. Give it rows in tests/awkward."
    key = key_of(view, rows.columns)
    repeated = rows[rows.duplicated(key, keep=False)] if key else rows[1:]
    assert repeated.empty, f"{view} repeats {key}:\n{repeated.sort_values(key).head(6).to_string()}"
