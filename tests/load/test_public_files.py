"""Other people's files as they saved them, against the answers published with them."""

import pandas as pd
import pytest

SOCKEYE = {"species": "sockeye"}


@pytest.mark.parametrize(
    ("file", "options", "stocks", "stock", "expected"),
    [
        (
            "westward brood tables.xlsx",
            SOCKEYE,
            10,
            "chignik early run",
            {(1922, "spawners"): 86_421, (1927, "1.3"): 659_040},
        ),
        (
            "Kenai and Kasilof Sockeye Salmon Brood Tables.xlsx",
            {},
            2,
            "Kenai",
            {(1972, "spawners"): 431_058, (1977, "1.3"): 1_656_310},
        ),
        (
            "112_COGHILL_BROOD_TABLE.xls",
            {},
            1,
            "Coghill Lake",
            {(1962, "spawners"): 26_866, (1967, "1.3"): 34_021},
        ),
        (
            "Fraser_SX_brood_tables_July2017.xlsx",
            {**SOCKEYE, "ages": "gilbert-rich"},
            19,
            "E.Stuart",
            {(1953, "1.2"): 1_029_437},
        ),
        (
            "2020_BBay_Brood_Tables.xlsx",
            SOCKEYE,
            9,
            "KVICHAK",
            {(1980, "spawners"): 22_505_268, (1985, "2.2"): 8_291_131},
        ),
        (
            "raw_brood_table_2019_07_16.csv",
            {},
            51,
            "Black Lake",
            {(1990, "spawners"): 434_550, (1995, "1.3"): 457_813},
        ),
    ],
)
def test_brood_tables(reading, public, file, options, stocks, stock, expected):
    read = reading("brood", public / "as_saved" / file, **options)
    found = read.values("stock", "year", "age")
    assert read.rows["stock"].nunique() == stocks
    assert {key: found[stock, *key] for key in expected} == pytest.approx(expected, abs=1)


def test_a_long_table_in_thousands_equals_the_plain_one(reading, public):
    path = public / "as_saved/Bristol Bay Brood Table.csv"
    found = reading("brood", path, units="thousands", **SOCKEYE).values("stock", "year", "age")
    plain = pd.read_csv(public / "bristol_bay/returns.csv", dtype={"age": str})
    expected = plain.set_index(["stock", "return_year", "age"])["fish"].to_dict()
    assert max(abs(found[key] - fish) for key, fish in expected.items()) <= 1


def test_daily_catch_and_escapement(warehouse, public):
    warehouse.load("daily", public / "as_saved/Catch and Escapement.csv", units="thousands")
    season = warehouse.sql(
        "select sum(catch), sum(escapement) from adjusted_daily_run"
        " where fishery = 'Egegik' and year(date) = 2010"
    )
    assert season.values[0] == pytest.approx([5_071_173, 926_900], abs=1)


def test_weir_counts_and_samples(warehouse, public):
    warehouse.load("samples", public / "as_saved/George_asl.csv")
    warehouse.load("daily", public / "as_saved/George_esc.csv")
    counted = "select sum(fish) from daily_count where species = 'chinook' and year(date) = 2017"
    assert warehouse.sql(counted).values.item() == 3_685
    sampled = warehouse.sql(
        "select sum(fish), sum(fish) filter (age similar to '[0-9].[0-9]'),"
        " sum(fish) filter (age = '1.3')"
        " from sampled_fish join sample using (sample_id) where species = 'chinook' and year = 2017"
    )
    assert sampled.values.tolist() == [[233, 229, 119]]


def test_forecastr_files(reading, public):
    for path in (public / "forecastr").glob("[!r]*.csv"):
        raw = pd.read_csv(path)
        column = "Average_" + raw["Stock_Abundance"][0].replace(" ", "_")
        fitted = raw[raw["Run_Year"] < raw["Forecasting_Year"][0]]
        rows = reading("forecastr", path).rows
        assert rows.loc[rows["name"] == "returns", "value"].sum() == fitted[column].sum()
