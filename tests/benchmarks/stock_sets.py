"""Warehouses of the public stocks that `auto` is chosen on, scored on and timed on."""

from measure import public_data

from weirhouse import Warehouse

MANY_STOCKS = "as_saved/raw_brood_table_2019_07_16.csv"
LAST_TEN_YEARS = """
    select stock, return_year
    from annual_run
    where not is_group and run > 0
    qualify row_number() over (partition by stock order by return_year desc) <= 10
"""


def bristol_bay(folder):
    warehouse, source = Warehouse(f"{folder}/bay.duckdb"), public_data() / "bristol_bay"
    warehouse.load("returns", source / "returns.csv")
    warehouse.load("spawners", source / "spawners.csv")
    warehouse.load("issued", source / "issued_forecasts.csv")
    return warehouse


def many_stocks(folder):
    warehouse = Warehouse(f"{folder}/many.duckdb")
    warehouse.load("brood", public_data() / MANY_STOCKS)
    return warehouse


def chinook(folder):
    """ForecastR's three sample files with ages."""
    warehouse = Warehouse(f"{folder}/chinook.duckdb")
    for path in sorted((public_data() / "forecastr").glob("*.csv")):
        if "Alsea" in path.name or "WithAge" in path.name:
            warehouse.load("forecastr", path)
    return warehouse


def records(folder, name):
    """One of the folders in `records`, with its spawners and issued forecasts if it has them."""
    warehouse, source = Warehouse(f"{folder}/{name}.duckdb"), public_data() / "records" / name
    for kind, file in {
        "returns": "returns",
        "spawners": "spawners",
        "issued": "issued_forecasts",
    }.items():
        if (source / f"{file}.csv").exists():
            warehouse.load(kind, source / f"{file}.csv")
    return warehouse
