"""One-year-ahead hindcasts by `auto` on the years that its configuration has not seen."""

import tempfile

from measure import show
from stock_sets import LAST_TEN_YEARS, bristol_bay, chinook, many_stocks

SCORES = """
    select
        method,
        count(*) as runs,
        avg(abs(percent_error)) as mape,
        avg(abs(log_error)) as log_error,
        100 * avg(is_inside::integer) as inside
    from hindcast_error
    {chosen}
    where age is null and source <> 'method' and {where}
    group by method
"""


def scores(warehouse, where="true", chosen=""):
    return warehouse.sql(SCORES.format(where=where, chosen=chosen)).set_index("method")


def show_coverage(what, inside):
    verdict = "met" if 75 <= inside <= 85 else "MISSED"
    print(f"{what:<66} {inside:>9.2f} %   target 75-85 %: {verdict}")


with tempfile.TemporaryDirectory() as folder:
    bay = bristol_bay(folder)
    bay.hindcast("2005-2023")
    rivers, total = scores(bay, "stock <> 'Bristol Bay'"), scores(bay, "stock = 'Bristol Bay'")

    many = many_stocks(folder)
    many.hindcast(sorted(many.sql(LAST_TEN_YEARS)["return_year"]))
    stocks = scores(many, chosen=f"semi join ({LAST_TEN_YEARS}) using (stock, return_year)")

    others = chinook(folder)
    others.hindcast("2005-2017")
    tables = {
        "Bristol Bay's rivers, 2005-2023": rivers,
        "Bristol Bay's total, 2005-2023": total,
        "51 stocks, the last ten years of each": stocks,
        "Three Chinook stocks, 2005-2017": scores(others),
    }

for title, table in tables.items():
    print(f"\n{title}\n{table.round(3).sort_values('log_error').to_string()}")
print()
show("Bristol Bay: mean river MAPE", rivers.mape["auto"], 27.5, "%")
show("Bristol Bay: mean absolute log error", rivers.log_error["auto"], 0.31, "")
show("Bristol Bay: MAPE of the total", total.mape["auto"], 14, "%")
naive = stocks.log_error[["last_run", "five_year_mean"]].min()
show("51 stocks: log error over the better naive one's", stocks.log_error["auto"] / naive, 0.78, "")
show_coverage("Bristol Bay: runs inside the 80% interval", rivers.inside["auto"])
show_coverage("51 stocks: runs inside the 80% interval", stocks.inside["auto"])
