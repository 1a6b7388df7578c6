"""One-year-ahead hindcasts by `auto` on the years that its configuration has not seen."""

import tempfile

import numpy as np
import pandas as pd
from measure import show
from stock_sets import LAST_TEN_YEARS, bristol_bay, chinook, many_stocks, records

from weirhouse import Warehouse

RUNS = """
    select stock, return_year, method, point, actual, p10, p90
    from hindcast_error
    left join (from forecast_row where is_final and age is null) as answer
        using (run_id, stock, return_year, method, point)
    semi join (from stock_tree where is_group = {is_group}) using (stock)
    where hindcast_error.age is null and source <> 'method' and actual is not null
"""
FROM_AGE_4 = """
    select stock, return_year, method, sum(point) as point, sum(actual) as actual
    from hindcast_error
    where age::integer >= 4 and source in ('answer', 'naive')
    group by all
"""
KEYS = ["stock", "return_year"]


def hindcast(warehouse, years):
    """Whole runs of single stocks, by auto and by its rivals."""
    warehouse.hindcast(years)
    return warehouse.sql(RUNS.format(is_group=False))


def among(rows, chosen):
    return rows.merge(chosen[KEYS].drop_duplicates())


def as_issued(warehouse, years):
    """Only the runs for which a forecast was issued."""
    return among(hindcast(warehouse, years), warehouse.sql("from issued_by_age"))


def without_ages(warehouse, path, has_spawners):
    """The same stocks' whole runs, with the run four years earlier as a rival."""
    runs = warehouse.sql(
        "select stock, species, return_year, run as fish from annual_run"
        " where not is_group and run is not null"
    )
    unaged = Warehouse(path)
    unaged.load("returns", runs)
    if has_spawners:
        parents = "select stock, species, brood_year, spawners from spawning_escapement"
        unaged.load("spawners", warehouse.sql(parents))
    rows = hindcast(unaged, "2005-2020")
    earlier = runs.assign(
        return_year=runs.return_year + 4, point=runs.fish, method="four_years_ago"
    )
    rival = rows.query("method == 'auto'")[[*KEYS, "actual"]].merge(earlier)
    return pd.concat([among(rows, rival), rival])


def from_age_4(warehouse):
    """Deshka's issued forecast leaves out age 3. The intervals are still those of whole runs."""
    whole = as_issued(warehouse, "2017-2024")
    older = among(warehouse.sql(FROM_AGE_4), whole)
    issued = whole[~whole.method.isin(older.method)][[*KEYS, "method", "point"]]
    actual = older.query("method == 'auto'")[[*KEYS, "actual"]]
    return whole, pd.concat([older, issued.merge(actual)]).assign(p10=np.nan, p90=np.nan)


def a_year_late(warehouse, folder, scored):
    """Coho runs are estimated late, so each year is forecast with last year's counts withheld."""
    late = Warehouse(f"{folder}/late.duckdb")
    years = pd.DataFrame({"year": scored.return_year.unique()})
    for kind, (view, column, count) in {
        "returns": ("return_by_age", "return_year", "age, fish"),
        "spawners": ("spawning_escapement", "brood_year", "spawners"),
    }.items():
        rows = warehouse.sql(f"select stock, species, {column}, {count} from {view}")
        rows = rows.merge(years, how="cross").query(f"{column} < year - 1")
        late.load(kind, rows.assign(stock=rows.stock + " " + rows.pop("year").astype(str)))
    late.hindcast(sorted(years.year))
    made = late.sql(
        "select stock[:-6] as stock, return_year, method, point, p10, p90 from forecast_row"
        " where is_final and age is null and suffix(stock, return_year::varchar)"
    )
    return made.merge(scored.query("method == 'auto'")[[*KEYS, "actual"]])


def falling(folder):
    """A made-up run that loses a tenth every year."""
    warehouse, years = Warehouse(f"{folder}/falling.duckdb"), np.arange(1995, 2025)
    runs = pd.DataFrame({"return_year": years, "fish": 1e6 * 0.9 ** (years - years[0])})
    warehouse.load("returns", runs.round(), stock="Falling", species="chinook")
    return hindcast(warehouse, "2005-2024")


def scores(rows):
    has_interval = rows.p10.where(rows.p10.isna(), 100)
    table = rows.assign(
        mape=100 * (rows.point / rows.actual.where(rows.actual > 0) - 1).abs(),
        log_error=np.log((rows.point + 1) / (rows.actual + 1)).abs(),
        below=has_interval * (rows.actual < rows.p10),
        above=has_interval * (rows.actual > rows.p90),
    ).groupby("method")
    means = table[["mape", "log_error", "below", "above"]].mean()
    return means.assign(inside=100 - means.below - means.above, runs=table.size())


with tempfile.TemporaryDirectory() as folder:
    bay, many = bristol_bay(folder), many_stocks(folder)
    last_ten = many.sql(LAST_TEN_YEARS)
    fraser, coho = records(folder, "fraser_sockeye"), records(folder, "washington_coho")
    cook_inlet, older = from_age_4(records(folder, "cook_inlet_chinook"))
    main = {
        "Bristol Bay": hindcast(bay, "2005-2023"),
        "51 stocks": among(hindcast(many, sorted(last_ten.return_year)), last_ten),
        "Fraser": as_issued(fraser, "2009-2020"),
        "Washington coho": as_issued(coho, "2001-2023"),
        "BC pinks": hindcast(records(folder, "bc_pink"), "2005-2023"),
        "Cook Inlet Chinook": cook_inlet,
        "Hidden Falls chum": as_issued(records(folder, "hidden_falls_chum"), "1993-2021"),
        "Three Chinook stocks": hindcast(chinook(folder), "2005-2017"),
    }
    others = {
        "All of those": pd.concat(main.values()).query("method == 'auto'").reset_index(),
        "Bristol Bay's total": bay.sql(RUNS.format(is_group=True)),
        "Cook Inlet Chinook from age 4": older,
        "Washington coho, a year late": a_year_late(coho, folder, main["Washington coho"]),
        "Fraser with no ages": without_ages(fraser, f"{folder}/unaged.duckdb", True),
        "Fraser with no ages or spawners": without_ages(fraser, f"{folder}/runs.duckdb", False),
        "A steady fall": falling(folder),
    }

tables = {title: scores(rows) for title, rows in (main | others).items()}
for title, table in tables.items():
    print(f"\n{title}\n{table.round(3).sort_values('log_error').to_string()}")
print()
auto = pd.DataFrame({title: table.loc["auto"] for title, table in tables.items()}).T
show("Bristol Bay: mean river MAPE", auto.mape["Bristol Bay"], 28.5, "%")
for title, most in {
    "Bristol Bay": 0.295,
    "51 stocks": 0.54,
    "Fraser": 0.915,
    "Washington coho": 0.52,
}.items():
    show(f"{title}: mean absolute log error", auto.log_error[title], most, "")
for title in ("Fraser with no ages", "Fraser with no ages or spawners"):
    ratio = auto.log_error[title] / tables[title].log_error["four_years_ago"]
    show(f"{title}: against the run four years ago", ratio, 0.96, "")
show("A steady fall: MAPE", auto.mape["A steady fall"], 10, "%")
for title in list(main)[:5]:
    show(f"{title}: distance of the coverage from 80%", abs(auto.inside[title] - 80), 7, "%")
show("All runs: below p10", auto.below["All of those"], 13, "%")
