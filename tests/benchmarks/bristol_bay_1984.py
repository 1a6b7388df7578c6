"""The built-in plan `bristol_bay_1984` on the nine rivers: against the print, and against auto."""

import tempfile
from pathlib import Path

import pandas as pd
from stock_sets import bristol_bay

PLAN, YEARS = "bristol_bay_1984", "2005-2023"
PRINTED = Path(__file__).parents[1] / "published" / PLAN / "published_pooled_allocation.csv"
TODAYS_NAMES = {
    "Branch": "Alagnak",
    "Nuyakuk": "Nushagak",
    "Nushagak-Mulchatna": "Nushagak",
    "Snake": "Nushagak",
}
IN_1984 = """
    select stock, point as computed, lower, upper, actual
    from forecast_outcome
    where kind = 'forecast' and is_final and age is null
"""
SCORES = """
    select
        if(stock = 'Bristol Bay', 'bay', 'rivers') as runs,
        if(source = 'answer', plan, method) as forecast,
        count(*) as forecasts,
        avg(abs(percent_error)) as mape,
        avg(abs(log_error)) as log_error,
        avg(is_inside::integer) as inside
    from hindcast_error
    where run_id > 1 and age is null
        and (source = 'answer' or (run_id = 2 and method in ('UW-FRI', 'last_run')))
    group by all
    order by runs desc, log_error
"""

with tempfile.TemporaryDirectory() as folder:
    bay = bristol_bay(folder)
    bay.forecast(1984, plan=PLAN)
    rivers = pd.read_csv(PRINTED).query("level == 'river'")
    printed = 1000 * rivers.groupby(rivers["name"].replace(TODAYS_NAMES))["total_thousands"].sum()
    printed["Bristol Bay"] = printed.sum()
    rows = bay.sql(IN_1984).set_index("stock").join(printed.rename("printed"))
    print("1984, in millions", (rows.sort_index() / 1e6).round(2), sep="\n")
    errors = rows[["computed", "printed"]].div(rows["actual"], axis=0).drop("Bristol Bay") - 1
    print("Mean absolute error of the rivers, %:", (100 * errors.abs().mean()).round(1).to_dict())

    bay.hindcast(YEARS, plan=PLAN)
    bay.hindcast(YEARS)
    print(f"\n{YEARS}", bay.sql(SCORES).round(3).to_string(index=False), sep="\n")
