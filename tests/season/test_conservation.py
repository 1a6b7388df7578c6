"""However a run is counted, sampled and split, no fish is made or lost."""

import shutil

import pandas as pd
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from examples import plan
from seasons import SITES, july
from weirhouse import Warehouse
from weirhouse.store import insert

IN_RUN = st.integers(0, 2)
DAY = st.integers(1, 20)
AGES = st.dictionaries(
    st.sampled_from(["1.2", "1.3", "2.2", "other"]), st.integers(1, 99), min_size=1
)
PLAN = """
[[season.split]]
stocks = ["Early", "Late"]
use = ["One", "Two"]
methods = [
    {{ name = "logistic", label = "One", midpoint = {midpoint}, slope = {slope}, reason = "Any" }},
    {{ name = "logistic", label = "Two", midpoint = 190, slope = 0.1, reason = "Any" }},
]
[[season.split]]
of = "Early"
stocks = ["Creek", "Lake"]
methods = {{ name = "survey", share = {share}, reason = "Any" }}
[season]
nursery_lakes = {{ Upper = "Lake", Lower = ["Creek", "Late"] }}
ages = {{ methods = [{{ name = "subtraction", sampled = "Creek", cap = true }}, "fishery_scale"] }}
"""


@settings(max_examples=6, phases=[Phase.generate])
@given(
    counts=st.dictionaries(st.tuples(IN_RUN, DAY), st.integers(0, 10**6), min_size=6, max_size=40),
    samples=st.dictionaries(st.tuples(IN_RUN, DAY), AGES, min_size=1, max_size=6),
    standard=AGES,
    lump=st.tuples(IN_RUN, DAY, st.integers(0, 10**5), st.sampled_from([None, "Early", "Lake"])),
    curve=st.fixed_dictionaries(
        {"midpoint": st.floats(170, 210), "slope": st.floats(0.01, 5), "share": st.floats(0, 1)}
    ),
)
def test_fish_are_conserved(files, tmp_path_factory, counts, samples, standard, lump, curve):
    warehouse = Warehouse(shutil.copy(files / "sites.duckdb", tmp_path_factory.mktemp("any")))
    samples = {**samples, (4, 1): standard}
    tables = {
        "daily_count": [{"site": s, "date": july(d), "fish": n} for (s, d), n in counts.items()],
        "lump_count": [
            {"site": lump[0], "first_date": july(lump[1]), "last_date": july(25), "label": "Lost"}
            | {"fish": lump[2], "stock": lump[3]}
        ],
        "sample": [
            {"sample_id": number, "site": site, "year": 2021, "date": july(day)}
            for number, (site, day) in enumerate(samples)
        ],
    }
    fish = [(n, *tally) for n, ages in enumerate(samples.values()) for tally in ages.items()]
    with warehouse.database.write() as connection:
        ids = dict(connection.execute("select name, site_id from site").fetchall())
        for table, rows in tables.items():
            frame = pd.DataFrame(rows).assign(species="sockeye", load_id=1)
            frame["site_id"] = [ids[SITES[site][0]] for site in frame.pop("site")]
            insert(connection, table, frame)
        frame = pd.DataFrame(fish, columns=["sample_id", "age", "fish"])
        insert(connection, "sampled_fish", frame.assign(load_id=1))
    warehouse.reconstruct("Bay", 2021, plan=plan(PLAN.format(**curve)))

    daily = sum(fish * SITES[site][3] for (site, _), fish in counts.items())
    total = daily + lump[2] * SITES[lump[0]][3]
    escaped = sum(fish for (site, _), fish in counts.items() if site == 0) + lump[2] * (
        lump[0] == 0
    )
    with warehouse.database.read() as connection:

        def sums(query):
            return dict(connection.execute(query).fetchall())

        def same(expected):
            return pytest.approx(expected, abs=0.01)

        days = sums("select date, run from adjusted_daily_run")
        assert sum(days.values()) == same(daily)
        assert sums("select date, sum(fish) from daily_age_composition group by 1") == same(days)
        assert sums("select date, sum(run) from daily_stock_run group by 1") == same(days)
        returns = connection.execute("from season_return").df()
        assert list(returns.groupby("level")["run"].sum()) == same([total] * 4)
        ages = sums("select if(age = 'other', '', age), fish from season_age_composition")
        by_age = sums("select age, sum(fish) from stock_return group by 1")
        assert sum(ages.values()) == same(total)
        assert {age: by_age.get(age, 0) for age in by_age | ages} == same(
            dict.fromkeys(by_age, 0) | ages
        )
        assert sums("select 1, coalesce(sum(spawners), 0) from brood_year") == same({1: escaped})
        stocks = dict(returns.query("level == 'stock'")[["name", "run"]].values)
        for method in ("subtraction", "fishery_scale"):
            query = f"select stock, sum(uncapped) from reconstruction_age where method = '{method}'"
            assert sums(f"{query} group by 1") == same(stocks)
